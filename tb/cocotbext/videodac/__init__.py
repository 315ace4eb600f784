"""Everything that touches a simulator, a file or a terminal. `__init__.pyi` lists the public names."""

import lazy_loader

# Each loads on first use, so that the command line starts without cocotb.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
