"""The live room: who plays which household, what a phone asks and shows, and the rounds."""
