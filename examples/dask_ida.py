"""An incremental dynamic analysis on a Dask cluster, with a task for each shard of its runs.

For a real cluster, give Client its scheduler's address. A frame travels by pickle with the paths
of its sections and its records, so each worker must see those files at the same paths.
"""

from pathlib import Path
from typing import Any

import flexura
from distributed import Client, LocalCluster


def solve(shard: str, frame: flexura.Frame, options: dict[str, Any]) -> flexura.Ida:
    return frame.ida(shard=shard, threads=1, **options)  # Dask has the threads.


def study(frame: flexura.Frame, shards: int, **options: Any) -> flexura.Ida:
    """With as many shards as there are records, each task runs one record at every level."""
    names = [f"{number}/{shards}" for number in range(1, shards + 1)]
    with (
        LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        parts = client.gather(client.map(solve, names, frame=frame, options=options))
    return frame.ida(join=parts, **options)


if __name__ == "__main__":
    ida = study(flexura.load_frame(Path(__file__).parent / "ida" / "steel-frame.toml"), shards=8)
    print(ida)
    ida.write_svg("ida.svg")
