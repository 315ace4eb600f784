"""Recordings: simulators' dumps and analysers' files, as the blocks that the checker takes."""
