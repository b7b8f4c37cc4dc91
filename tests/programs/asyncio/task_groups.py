import asyncio


async def give(value):
    await asyncio.sleep(0)
    return value


async def fail(error):
    await asyncio.sleep(0)
    raise error


async def linger(name):
    try:
        await asyncio.sleep(100)
    finally:
        print(name, "stopped")


async def show(coroutine):
    try:
        await coroutine
    except Exception as error:
        print(type(error).__name__, error, error.message, [type(each).__name__ for each in error.exceptions])
    print(asyncio.current_task().cancelling())


async def children_fail():
    async with asyncio.TaskGroup() as group:
        group.create_task(fail(KeyError()))
        group.create_task(fail(ValueError()))
        group.create_task(linger("sibling"))
        await linger("body")


async def body_fails():
    async with asyncio.TaskGroup() as group:
        group.create_task(linger("child"))
        await fail(IndexError())


async def outlasts():
    async with asyncio.TaskGroup() as group:
        group.create_task(linger("orphan"))


async def main():
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(give(value)) for value in range(3)]
    print([task.result() for task in tasks])
    late = give(0)
    try:
        group.create_task(late)
    except RuntimeError:
        print("finished")
        late.close()

    await show(children_fail())
    await show(body_fails())

    task = asyncio.create_task(outlasts())
    await give(0)
    await give(0)
    task.cancel()
    try:
        await task
    except asyncio.CancelledError:
        print("cancelled")


asyncio.run(main())

# expect: [0, 1, 2]
# expect: finished
# expect: sibling stopped
# expect: body stopped
# expect: ExceptionGroup unhandled errors in a TaskGroup (2 sub-exceptions) unhandled errors in a TaskGroup ['KeyError', 'ValueError']
# expect: 0
# expect: child stopped
# expect: ExceptionGroup unhandled errors in a TaskGroup (1 sub-exception) unhandled errors in a TaskGroup ['IndexError']
# expect: 0
# expect: orphan stopped
# expect: cancelled
