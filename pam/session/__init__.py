"""Front end for the dialogue: keyboard, replay, record, files and printer."""
