"""A second transcription of first-order kinetic theory, as ratios of determinants. Tests compare with it."""

from math import gamma

import numpy as np
from scipy.integrate import quad

R = 8.31446261815324


def bordered(matrix, X):
    whole = np.block([[matrix, X[:, None]], [X[None, :], np.zeros((1, 1))]])
    return np.linalg.det(whole / matrix[0, 0]) / np.linalg.det(matrix / matrix[0, 0]) * matrix[0, 0]


def viscosity(T, X, M, eta, pD, A):
    """Hirschfelder, Curtiss and Bird's H."""
    H = np.diag(X**2 / eta)
    for i, k in np.ndindex(H.shape):
        if i != k:
            term = 2 * X[i] * X[k] / (M[i] + M[k]) * R * T / pD[i, k]
            H[i, i] += term * (1 + 0.6 * M[k] / M[i] * A[i, k])
            H[i, k] = -term * (1 - 0.6 * A[i, k])
    return -bordered(H, X)


def conductivity(T, X, M, own, pD, A, B):
    """Muckenfuss and Curtiss's L."""
    L = np.diag(-4 * X**2 / own)
    for i, k in np.ndindex(L.shape):
        if i != k:
            term = 16 * T / 25 * X[i] * X[k] / (M[i] + M[k]) ** 2 / pD[i, k]
            L[i, i] -= term * (
                7.5 * M[i] ** 2 + 6.25 * M[k] ** 2 - 3 * M[k] ** 2 * B[i, k] + 4 * M[i] * M[k] * A[i, k]
            )
            L[i, k] = term * M[i] * M[k] * (13.75 - 3 * B[i, k] - 4 * A[i, k])
    return 4 * bordered(L, X)


def inverse_power_ratios(exponent):
    """A*, B* and C* by quadrature of the deflection in the potential 1/r^n that gives this exponent of T."""
    softness, u = exponent - 1.5, np.sin(np.pi / 2 * (np.arange(400) + 0.5) / 400)
    n = 2 / softness

    def deflection(closest):
        share = 1 - closest**-n
        return np.pi * (
            1 - np.sqrt(share) * np.mean(np.sqrt((1 - u * u) / (1 - share * u * u - (u / closest) ** n)))
        )

    def section(order):
        def integrand(r):
            return (1 - np.cos(deflection(r)) ** order) * (2 * r + (n - 2) * r ** (1 - n))

        return quad(integrand, 1, 60, limit=300, points=[1.1, 1.5, 3])[0]

    omega = [gamma(s + 2 - softness) / gamma(s + 2) for s in (1, 2, 3)]
    C = omega[1] / omega[0]
    return 1.5 * section(2) / section(1) * C, (5 * omega[1] - 4 * omega[2]) / omega[0], C
