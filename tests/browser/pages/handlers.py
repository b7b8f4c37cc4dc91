import asyncio

from js import document, fetch

answered = asyncio.Event()


def log(text):
    document.getElementById("log").append(text + ";")


def refuse(event):
    log(f"{event.type} on {event.target.id}")
    event.preventDefault()


async def ask(event):
    log("asked")
    try:
        await asyncio.wait_for(answered.wait(), 0.01)
    except asyncio.TimeoutError:
        log("timed out")
    await answered.wait()
    log("answered")
    response = await fetch("form.html")
    log(f"fetched {response.status}")


box = document.getElementById("box")
box.addEventListener("click", refuse)
document.getElementById("ask").addEventListener("click", ask)
document.getElementById("answer").onclick = lambda event: answered.set()
