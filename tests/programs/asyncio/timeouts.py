import asyncio


async def fail_in_cleanup():
    try:
        await asyncio.sleep(100)
    finally:
        raise KeyError


async def limited():
    async with asyncio.timeout(100):
        await asyncio.sleep(100)


async def main():
    async with asyncio.timeout(100) as limit:
        await asyncio.sleep(0)
    print(limit.expired())

    try:
        async with asyncio.timeout(0.001) as outer:
            async with asyncio.timeout(100) as inner:
                await asyncio.sleep(float("inf"))
    except asyncio.TimeoutError:
        print(outer.expired(), inner.expired(), asyncio.current_task().cancelling())

    try:
        async with asyncio.timeout(None) as limit:
            print(limit.when())
            limit.reschedule(asyncio.get_running_loop().time())
            await asyncio.create_task(asyncio.sleep(100))
    except asyncio.TimeoutError:
        print("rescheduled")

    task = asyncio.create_task(limited())
    await asyncio.sleep(0)
    task.cancel()
    try:
        await task
    except asyncio.CancelledError:
        print("a cancellation stays one")

    try:
        await asyncio.wait_for(fail_in_cleanup(), 0.001)
    except KeyError:
        print("the error in cleaning up")

    future = asyncio.Future()
    try:
        await asyncio.wait_for(asyncio.shield(future), 0.001)
    except asyncio.TimeoutError:
        print("shielded", future.cancelled())
    try:
        await asyncio.wait_for(future, 0.001)
    except asyncio.TimeoutError:
        print("not shielded", future.cancelled())


asyncio.run(main())

# expect: False
# expect: True False 0
# expect: None
# expect: rescheduled
# expect: a cancellation stays one
# expect: the error in cleaning up
# expect: shielded False
# expect: not shielded True
