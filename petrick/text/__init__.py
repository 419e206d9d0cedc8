"""Internal: reading what people type and save: files, sentences, examples and trees."""
