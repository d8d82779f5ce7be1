/*
 * A tube 1 m long, full of caesium at rest, whose diaphragm in the middle bursts. Run it with Allrun.
 *
 * It solves the Euler equations by finite volumes, with minmod slopes, the HLL flux and Heun's steps in time.
 * Vapour that expands into the dome condenses at once, and the drops move with it.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cesium.h"
#include "picture.h"

enum { CELLS = 400, MASS = 0, MOMENTUM, ENERGY, EQUATIONS };
static const double COURANT = 0.45, WIDTH = 1.0 / CELLS;

/* What is conserved, per m3. */
typedef struct { double of[EQUATIONS]; } cell;

static int extrapolations;

static double velocity(cell at) { return at.of[MOMENTUM] / at.of[MASS]; }

static alkali_state state_of(cell at)
{
    alkali_state state;
    const double u = at.of[ENERGY] / at.of[MASS] - velocity(at) * velocity(at) / 2;
    const int status = alkali_cesium_rhou(at.of[MASS], u, &state);
    if (status == 2 || isnan(state.speed_of_sound_homogeneous)) {
        fprintf(stderr, "The model has no state at %g kg/m3 and %g J/kg.\n", at.of[MASS], u);
        exit(1);
    }
    extrapolations += status;
    return state;
}

static cell at_rest(double T, double p)
{
    alkali_state state;
    if (alkali_cesium_Tp_vapour(T, p, &state) != 0) {
        fprintf(stderr, "Caesium at %g K and %g Pa is not a vapour within the model's range.\n", T, p);
        exit(1);
    }
    return (cell){{state.rho, 0, state.rho * state.u}};
}

static cell flux(cell left, cell right)
{
    const alkali_state a = state_of(left), b = state_of(right);
    const double va = velocity(left), vb = velocity(right);
    /* Unlike speed_of_sound, this one has a value inside the dome. */
    const double ca = a.speed_of_sound_homogeneous, cb = b.speed_of_sound_homogeneous;
    const double slowest = fmin(0, fmin(va - ca, vb - cb)), fastest = fmax(0, fmax(va + ca, vb + cb));
    const double work_a[EQUATIONS] = {0, a.p, a.p * va}, work_b[EQUATIONS] = {0, b.p, b.p * vb};
    cell result;
    for (int k = 0; k < EQUATIONS; ++k)
        result.of[k] = (fastest * (left.of[k] * va + work_a[k]) - slowest * (right.of[k] * vb + work_b[k])
                        + slowest * fastest * (right.of[k] - left.of[k])) / (fastest - slowest);
    return result;
}

/* The value at a cell's left face (side -1) or right face (side 1). The ends of the tube are open. */
static cell at_face(const cell *tube, int i, int side)
{
    if (i <= 0 || i >= CELLS - 1) return tube[i <= 0 ? 0 : CELLS - 1];
    cell face = tube[i];
    for (int k = 0; k < EQUATIONS; ++k) {
        const double behind = tube[i].of[k] - tube[i - 1].of[k], ahead = tube[i + 1].of[k] - tube[i].of[k];
        if (behind * ahead > 0) face.of[k] += side * (fabs(behind) < fabs(ahead) ? behind : ahead) / 2;
    }
    return face;
}

static void euler_step(const cell *from, double step, cell *to)
{
    cell in = flux(at_face(from, -1, 1), at_face(from, 0, -1));
    for (int i = 0; i < CELLS; ++i) {
        const cell out = flux(at_face(from, i, 1), at_face(from, i + 1, -1));
        for (int k = 0; k < EQUATIONS; ++k) to[i].of[k] = from[i].of[k] + step / WIDTH * (in.of[k] - out.of[k]);
        in = out;
    }
}

static void advance(cell *tube, double duration)
{
    for (double left = duration; left > 0;) {
        static cell once[CELLS], twice[CELLS];
        double step = left;
        for (int i = 0; i < CELLS; ++i)
            step = fmin(step, COURANT * WIDTH / (fabs(velocity(tube[i])) + state_of(tube[i]).speed_of_sound_homogeneous));
        euler_step(tube, step, once);
        euler_step(once, step, twice);
        for (int i = 0; i < CELLS; ++i)
            for (int k = 0; k < EQUATIONS; ++k) tube[i].of[k] = (tube[i].of[k] + twice[i].of[k]) / 2;
        left -= step;
    }
}

static int report(const cell *tube, double time, const char *name, const char *title)
{
    enum { RESULTS = 6 };
    static const char *const labels[RESULTS] = {"density (kg/m3)", "velocity (m/s)", "pressure (kPa)",
                                                "temperature (K)", "liquid by mass (%)", "speed of sound (m/s)"};
    static double results[RESULTS * CELLS];
    char path[256];
    snprintf(path, sizeof path, "%s.csv", name);
    FILE *file = fopen(path, "w");
    if (!file) return 1;
    fputs("time (s),x (m)", file);
    for (int k = 0; k < RESULTS; ++k) fprintf(file, ",%s", labels[k]);
    for (int i = 0; i < CELLS; ++i) {
        const alkali_state s = state_of(tube[i]);
        const double liquid = s.phase == ALKALI_PHASE_TWOPHASE ? 1 - s.Q : s.phase == ALKALI_PHASE_LIQUID;
        const double row[RESULTS] = {s.rho, velocity(tube[i]), s.p / 1e3, s.T, 100 * liquid, s.speed_of_sound_homogeneous};
        fprintf(file, "\n%.9g,%.9g", time, (i + 0.5) * WIDTH);
        for (int k = 0; k < RESULTS; ++k) fprintf(file, ",%.9g", results[k * CELLS + i] = row[k]);
    }
    fputs("\n", file);
    snprintf(path, sizeof path, "%s.svg", name);
    return fclose(file) != 0 || draw(path, title, RESULTS, labels, CELLS, results);
}

int main(int count, char **arguments)
{
    if (count != 5) {
        fputs("usage: shock_tube T_in_K left_p_in_Pa right_p_in_Pa name\n", stderr);
        return 2;
    }
    static cell tube[CELLS];
    const double T = atof(arguments[1]), left = atof(arguments[2]), right = atof(arguments[3]);
    for (int i = 0; i < CELLS; ++i) tube[i] = at_rest(T, i < CELLS / 2 ? left : right);
    const double time = 0.25 / state_of(tube[0]).speed_of_sound;
    advance(tube, time);

    char title[128];
    snprintf(title, sizeof title, "Caesium at %g K, %g kPa against %g kPa, after %.3g ms", T, left / 1e3, right / 1e3,
             1e3 * time);
    if (report(tube, time, arguments[4], title)) {
        perror(arguments[4]);
        return 1;
    }
    printf("%s. Wrote %s.csv and %s.svg.\n", title, arguments[4], arguments[4]);
    if (extrapolations) puts("In some cells a property was extrapolated. The head of cesium.h gives the ranges.");
    return 0;
}
