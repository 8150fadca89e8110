"""Where things are installed and how they start: the facts that install, doctor and drivers share."""
