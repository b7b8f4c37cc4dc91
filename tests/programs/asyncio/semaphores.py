import asyncio


async def work(permits, name):
    async with permits:
        print("in", name, permits.locked())
        await asyncio.sleep(0)
        print("out", name)


async def main():
    permits = asyncio.Semaphore(2)
    await asyncio.gather(*[work(permits, name) for name in "abcd"])

    # A permit that was meant for a cancelled task goes to the next.
    for permits in asyncio.Semaphore(1), asyncio.Lock():
        await permits.acquire()
        first = asyncio.create_task(work(permits, "first"))
        second = asyncio.create_task(work(permits, "second"))
        await asyncio.sleep(0)
        permits.release()
        first.cancel()
        await second
        print(permits.locked())

    for misuse in lambda: asyncio.Semaphore(-1), asyncio.BoundedSemaphore().release, asyncio.Lock().release:
        try:
            misuse()
        except Exception as error:
            print(type(error).__name__)


asyncio.run(main())

# expect: in a False
# expect: in b True
# expect: out a
# expect: out b
# expect: in c True
# expect: in d True
# expect: out c
# expect: out d
# expect: in second True
# expect: out second
# expect: False
# expect: in second True
# expect: out second
# expect: False
# expect: ValueError
# expect: ValueError
# expect: RuntimeError
