from ..prices import PRICE
from . import till
