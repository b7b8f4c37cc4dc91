"""The name that older programs know `asyncio` by."""

import sys

import asyncio

sys.modules[__name__] = asyncio
