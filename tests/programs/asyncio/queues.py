import asyncio


async def produce(queue):
    for item in range(4):
        await queue.put(item)
        print("put", item)


async def consume(queue):
    while True:
        print("got", await queue.get())
        queue.task_done()


async def main():
    queue = asyncio.Queue(2)
    producer = asyncio.create_task(produce(queue))
    await asyncio.sleep(0)
    print(queue.qsize(), queue.full(), queue.empty(), queue.maxsize)
    try:
        queue.put_nowait(9)
    except asyncio.QueueFull:
        print("full")
    consumer = asyncio.create_task(consume(queue))
    await producer
    await queue.join()
    consumer.cancel()
    try:
        queue.get_nowait()
    except asyncio.QueueEmpty:
        print("empty")
    try:
        queue.task_done()
    except ValueError as error:
        print(error)

    # The item goes to the next reader when the one that was woken for it is cancelled.
    first = asyncio.create_task(queue.get())
    second = asyncio.create_task(queue.get())
    await asyncio.sleep(0)
    queue.put_nowait("kept")
    first.cancel()
    print(await second)


asyncio.run(main())

# expect: put 0
# expect: put 1
# expect: 2 True False 2
# expect: full
# expect: got 0
# expect: got 1
# expect: put 2
# expect: put 3
# expect: got 2
# expect: got 3
# expect: empty
# expect: task_done() called too many times
# expect: kept
