#include "picture.h"

#include <math.h>
#include <stdio.h>

enum { WIDTH = 300, HEIGHT = 180, LEFT = 90, TOP = 60, COLUMNS = 3 };

static void panel(FILE *file, int left, int top, const char *label, int count, const double *values)
{
    double low = values[0], high = values[0];
    for (int i = 1; i < count; ++i) {
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
    }
    const double middle = (low + high) / 2, scale = high > low ? 0.9 * HEIGHT / (high - low) : 0;
    fprintf(file, "<g transform='translate(%d %d)'><text y='-8'>%s</text>", left, top, label);
    fprintf(file, "<rect width='%d' height='%d' fill='none' stroke='gray'/>\n", WIDTH, HEIGHT);
    for (int i = 0; i <= 2; ++i) {
        const double value = low + i * (high - low) / 2;
        fprintf(file, "<text x='-5' y='%.1f' text-anchor='end'>%.4g</text>",
                HEIGHT / 2 + 4 - scale * (value - middle), fabs(value) < 1e-9 * high ? 0 : value);
        fprintf(file, "<text x='%d' y='%d' text-anchor='middle'>%g m</text>\n", i * WIDTH / 2, HEIGHT + 16, i / 2.0);
    }
    fputs("<polyline fill='none' stroke='#0072b2' stroke-width='2' points='", file);
    for (int i = 0; i < count; ++i)
        fprintf(file, "%.1f,%.1f ", WIDTH * (i + 0.5) / count, HEIGHT / 2 - scale * (values[i] - middle));
    fputs("'/></g>\n", file);
}

int draw(const char *path, const char *title, int panels, const char *const *labels, int count,
         const double *rows)
{
    FILE *file = fopen(path, "w");
    if (!file) return 1;
    fprintf(file, "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' "
                  "font-size='13'><rect width='100%%' height='100%%' fill='white'/>\n",
            COLUMNS * (WIDTH + LEFT) + 25, (panels + COLUMNS - 1) / COLUMNS * (HEIGHT + TOP) + 30);
    fprintf(file, "<text x='%d' y='22' font-size='16'>%s</text>\n", LEFT, title);
    for (int i = 0; i < panels; ++i)
        panel(file, LEFT + i % COLUMNS * (WIDTH + LEFT), TOP + i / COLUMNS * (HEIGHT + TOP), labels[i], count,
              rows + i * count);
    fputs("</svg>\n", file);
    return fclose(file) != 0;
}
