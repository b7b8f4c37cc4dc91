import micropython


def scan(text, data):
    total = 0
    micropython.heap_lock()
    for character in text:
        total += ord(chr(ord(character))) + ord(text[0])
    same = text.strip() is text and text.replace("x", "y") is text and text + "" is text and data + b"" is data
    micropython.heap_unlock()
    return total, same


print(scan("abc", b"abc"))  # expect: (585, True)
