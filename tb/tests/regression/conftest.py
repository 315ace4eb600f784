import pytest


@pytest.fixture(autouse=True)
def no_waves(monkeypatch):
    """cocotb's runner reads WAVES itself, and these builds cannot trace."""
    monkeypatch.delenv("WAVES", raising=False)
