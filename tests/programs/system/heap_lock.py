import io
import micropython

buffer = io.BytesIO(16)
pair = (1, "b")
micropython.heap_lock()
print("locked", 12, 1.5, pair, None, sep=",")  # expect: locked,12,1.5,(1, 'b'),None
buffer.write(b"0123456789")
micropython.heap_unlock()
print(buffer.getvalue())  # expect: b'0123456789'
