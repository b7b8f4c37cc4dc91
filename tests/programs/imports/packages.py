import sys

sys.path.insert(0, "_library")
import shop.tools.till  # expect: shop
import shop.tools as tools
from shop.prices import *
from shop.tools.till import *

print(shop.__name__, tools.__name__, tools.PRICE, shop.tools.till.drawer)  # expect: shop shop.tools 3 drawer of shop
print(PRICE, _listed, NAME, "unlisted" in globals(), "_hidden" in globals())  # expect: 3 4 shop False False
for attempt in range(2):
    try:
        import broken
    except ValueError:
        print("broken" in sys.modules)
# expect: running
# expect: False
# expect: running
# expect: False
import ping

print(ping.pong.SAW_VALUE, __import__("shop.prices") is shop, __import__("shop.prices", None, None, ["x"]).PRICE)
# expect: False True 3
sys.modules["invented"] = shop
import invented

print(invented is shop)  # expect: True
