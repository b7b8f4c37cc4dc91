from array import array


class Packet(bytearray):
    def __init__(self, kind, body):
        super().__init__(body)
        self.kind = kind

    def checksum(self):
        return sum(self)


class Scaled(array):
    def __getitem__(self, index):
        return 10 * super().__getitem__(index)


class Suffix:
    def __radd__(self, other):
        return other + b"!"


packet = Packet("ping", b"ab")
packet += b"c"
packet[0] = 1
print(packet.kind, packet.checksum(), bytes(packet), packet == b"\x01bc", isinstance(packet, bytearray))
# expect: ping 198 b'\x01bc' True True
print(type(packet).__name__, packet[1:], packet + b"d", memoryview(packet)[2])
# expect: Packet bytearray(b'bc') bytearray(b'\x01bcd') 99
scaled = Scaled("i", [1, 2])
print(scaled[1], len(scaled), scaled.tolist())  # expect: 20 2 [1, 2]
print(bytearray(b"a") + Suffix())  # expect: bytearray(b'a!')
