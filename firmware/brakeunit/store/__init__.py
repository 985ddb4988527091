"""What outlasts a power cut: the train and the journal."""
