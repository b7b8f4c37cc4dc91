__all__ = ["PRICE", "_listed"]
PRICE = 3
_listed = 4
unlisted = 5
