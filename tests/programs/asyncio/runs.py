import asyncio
import uasyncio
from asyncio import *

print(uasyncio.Lock is Lock, Queue is asyncio.Queue, hasattr(asyncio, "missing"))  # expect: True True False

log = []


async def count():
    while True:
        log.append("tick")
        await sleep(0)


async def leave_one():
    create_task(count())


async def turn():
    await sleep(0)


# As on a board, what a run leaves behind goes on in the next, unless the loop is made anew.
run(leave_one())
print(log)  # expect: []
run(turn())
print(log)  # expect: ['tick', 'tick']
new_event_loop()
run(turn())
print(log)  # expect: ['tick', 'tick']


async def nest():
    task = current_task()
    other = create_task(sleep(0, "other"))
    print(run(sleep(0.001, "inner")), other.done(), current_task() is task)


run(nest())  # expect: inner True True


async def throw(error):
    raise error


async def outlive(error):
    create_task(throw(error))
    await sleep(100)


for error in KeyboardInterrupt, SystemExit:
    try:
        run(outlive(error))
    except error:
        print(error.__name__)
    new_event_loop()
# expect: KeyboardInterrupt
# expect: SystemExit

loop = get_event_loop()
loop.create_task(turn())
loop.run_forever()
print("no task is left")  # expect: no task is left

# This one never ends, and must not keep the program from ending.
loop.create_task(count())
loop.call_soon(loop.stop)
loop.run_forever()
run(turn)  # raises: TypeError: coroutine expected
