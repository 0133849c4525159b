package weft.recover.pdf;

/** An affine map, with the six numbers by which PDF gives one. */
record Transform(double a, double b, double c, double d, double e, double f) {
    static final Transform IDENTITY = shift(0, 0);

    static Transform of(double[] m) {
        return new Transform(m[0], m[1], m[2], m[3], m[4], m[5]);
    }

    static Transform shift(double x, double y) {
        return new Transform(1, 0, 0, 1, x, y);
    }

    Transform then(Transform next) {
        return new Transform(
                a * next.a + b * next.c,
                a * next.b + b * next.d,
                c * next.a + d * next.c,
                c * next.b + d * next.d,
                next.x(e, f),
                next.y(e, f));
    }

    double x(double x, double y) {
        return a * x + c * y + e;
    }

    double y(double x, double y) {
        return b * x + d * y + f;
    }

    /** That of the image of the unit square. */
    double area() {
        return Math.abs(a * d - b * c);
    }

    /** Whether it keeps the unit square from vanishing, and near the page. */
    boolean isSound() {
        return area() > 1e-9 && Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) + Math.abs(e) + Math.abs(f) < 1e6;
    }

    /** The smallest upright rectangle around the image of the one with these corners. */
    Rectangle around(double x1, double y1, double x2, double y2, double brightness) {
        double x = x((x1 + x2) / 2, (y1 + y2) / 2);
        double y = y((x1 + x2) / 2, (y1 + y2) / 2);
        double dx = (Math.abs(a * (x2 - x1)) + Math.abs(c * (y2 - y1))) / 2;
        double dy = (Math.abs(b * (x2 - x1)) + Math.abs(d * (y2 - y1))) / 2;
        return new Rectangle(x - dx, y - dy, x + dx, y + dy, brightness);
    }

    Rectangle around(Rectangle box) {
        return around(box.left(), box.top(), box.right(), box.bottom(), box.brightness());
    }
}
