"""Everything that touches a simulator, a file or a terminal."""
