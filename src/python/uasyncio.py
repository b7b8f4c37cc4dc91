"""The name that older programs know `asyncio` by."""

import asyncio


def __getattr__(name: str) -> object:
    # As a package, it would load a second scheduler.
    if name == "__path__":
        raise AttributeError(name)
    return getattr(asyncio, name)
