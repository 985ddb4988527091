"""Host tools for brakemon. The command line and its JSON are the public interface."""
