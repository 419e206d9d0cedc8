"""Reading a lexicon, in Karlgren's notation or in NLTK's."""
