#ifndef PICTURE_H
#define PICTURE_H

/* Draws each row of `count` values in a panel of its own, as SVG. Gives 0 if the file was written. */
int draw(const char *path, const char *title, int panels, const char *const *labels, int count,
         const double *rows);

#endif
