"""Golden models of the parts, a virtual monitor, an I²C decoder and the rules."""
