import asyncio


async def after(turns, error=None):
    for _ in range(turns):
        await asyncio.sleep(0)
    if error:
        raise error
    return turns


async def main():
    tasks = [asyncio.create_task(each) for each in (after(1), after(10, KeyError), after(20), asyncio.sleep(100))]

    def show(outcome):
        print([[tasks.index(task) for task in tasks if task in part] for part in outcome])

    show(await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED))
    show(await asyncio.wait(tasks, return_when=asyncio.FIRST_EXCEPTION))
    print(type(tasks[1].exception()).__name__)
    show(await asyncio.wait(tasks[:3]))
    show(await asyncio.wait(tasks, timeout=0.001))
    tasks[3].cancel()
    show(await asyncio.wait(tasks))

    coroutine = after(0)
    for arguments, options in ([], {}), ([coroutine], {}), (tasks, {"return_when": "soon"}), (tasks[0], {}):
        try:
            await asyncio.wait(arguments, **options)
        except Exception as error:
            print(type(error).__name__)

    print(await asyncio.gather(coroutine, coroutine, asyncio.sleep(0.002, "a"), asyncio.sleep(0.001, "b")))


asyncio.run(main())

# expect: [[0], [1, 2, 3]]
# expect: [[0, 1], [2, 3]]
# expect: KeyError
# expect: [[0, 1, 2], []]
# expect: [[0, 1, 2], [3]]
# expect: [[0, 1, 2, 3], []]
# expect: ValueError
# expect: TypeError
# expect: ValueError
# expect: TypeError
# expect: [0, 0, 'a', 'b']
