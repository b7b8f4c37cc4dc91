import asyncio


def attempt(action):
    try:
        print(action())
    except BaseException as error:
        print(type(error).__name__)


async def wait_on(future):
    return await future


async def main():
    loop = asyncio.get_running_loop()
    future = loop.create_future()
    attempt(future.result)
    attempt(future.exception)
    unwanted = lambda _: print("never")
    future.add_done_callback(lambda done: print("callback", done.result()))
    future.add_done_callback(unwanted)
    print(future.remove_done_callback(unwanted))
    loop.call_soon(future.set_result, 7)
    print(await future, future.done(), future.cancelled(), future.exception(), future.cancel())
    attempt(lambda: future.set_result(8))
    future.add_done_callback(lambda _: print("late callback"))
    print("added")
    await asyncio.sleep(0)

    future = asyncio.Future()
    future.set_exception(KeyError)
    attempt(future.result)
    print(type(future.exception()).__name__)

    future = asyncio.Future()
    task = asyncio.create_task(wait_on(future), name="waiter")
    await asyncio.sleep(0)
    task.cancel("enough")
    try:
        await task
    except asyncio.CancelledError as error:
        print(error.args, future.cancelled(), task.cancelled(), task.get_name())
    attempt(task.exception)
    attempt(lambda: task.set_result(1))
    attempt(lambda: asyncio.create_task(wait_on))

    loop.call_later(0.001, print, "never").cancel()
    loop.call_later(0.001, print, "later")
    print(await asyncio.sleep(0.005, "slept"))


attempt(asyncio.get_running_loop)
asyncio.run(main())

# expect: RuntimeError
# expect: InvalidStateError
# expect: InvalidStateError
# expect: 1
# expect: callback 7
# expect: 7 True False None False
# expect: InvalidStateError
# expect: added
# expect: late callback
# expect: KeyError
# expect: KeyError
# expect: ('enough',) True True waiter
# expect: CancelledError
# expect: RuntimeError
# expect: TypeError
# expect: later
# expect: slept
