"""JavaScript's global object."""

from typing import Any

def __getattr__(name: str) -> Any: ...
