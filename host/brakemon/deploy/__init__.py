"""Puts firmware and tables on a board as one release."""
