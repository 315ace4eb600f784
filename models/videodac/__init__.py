"""Golden models, a virtual monitor, an I²C decoder and the rules. `__init__.pyi` lists the public names."""

import lazy_loader

# Each loads on first use, so that the command line starts without NumPy.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
