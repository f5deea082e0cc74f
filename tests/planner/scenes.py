"""What the map is sent, put together as the browser does."""

from planner.ui.canvas.scene import Scene


def scene_of(plan, detail, language):
    scene = Scene(plan, detail, language)
    return with_news(scene.whole, scene.news)


def with_news(whole, news):
    homes = {name: list(column) for name, column in whole["scene"]["homes"].items()}
    texts = list(whole["scene"]["texts"])
    for index, row in news["changed"].items():
        for name, value in row.items():
            texts += [value] if name in ("why", "caption") else []
            homes[name][int(index)] = len(texts) - 1 if name in ("why", "caption") else value
    return whole | news | {"scene": whole["scene"] | {"homes": homes, "texts": texts}}
