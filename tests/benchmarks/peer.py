"""Example 7 by acoustotreams. It runs in an environment of its own: python peer.py JOB.npz RESULT.npz"""

import sys
import time
import warnings

import acoustotreams as at
import numpy as np

warnings.simplefilter("ignore")


def far_field(centers, radius, contrast, k, n_angles, order):
    air = at.AcousticMaterial()
    inside = at.AcousticMaterial(rho=air.rho, c=air.c / np.sqrt(1 + contrast))
    disk = at.AcousticTMatrixC.cylinder(0, order, k, [radius], [inside, air])
    cluster = at.AcousticTMatrixC.cluster([disk] * len(centers), np.pad(centers, ((0, 0), (0, 1))))
    cluster = cluster.interaction.solve()
    angles = 2 * np.pi * np.arange(n_angles) / n_angles
    waves = [at.plane_wave_scalar([k * np.cos(a), k * np.sin(a), 0], k0=k, material=air) for a in angles]
    incident = np.array([np.asarray(wave.expand(cluster.basis)) for wave in waves]).T
    return -4j / k**2 * incident.conj().T @ np.asarray(cluster) @ incident


if __name__ == "__main__":
    job = np.load(sys.argv[1])
    for order in range(2, 14):  # the peer gets the lowest order that agrees to 1e-12
        times = []
        for _ in range(3):
            start = time.perf_counter()
            fields = [far_field(job["centers"], 0.05, q, 2.0, 128, order) for q in job["contrasts"]]
            times.append(time.perf_counter() - start)
        difference = max(
            np.linalg.norm(a - b) / np.linalg.norm(b) for a, b in zip(fields, job["ours"], strict=True)
        )
        if difference < 1e-12:
            break
    np.savez(sys.argv[2], seconds=np.median(times), difference=difference, order=order)
