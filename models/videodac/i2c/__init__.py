"""An I²C decoder over timed edges, and the rules of the bus."""
