package org.sonde.numerics.boundary;

/** The pentadiagonal least-squares equations of one profile for a known motion. Samples can be taken out again. */
final class ProfileSystem {
    private final Grid grid;
    private final Guide guide;
    private final int size;
    // The matrix's diagonal and its first and second subdiagonals, by row.
    private final double[] a0;
    private final double[] a1;
    private final double[] a2;
    private final double[] rhs;
    private double squares;
    // The factors of L D L', kept to spare the nested search an allocation for each variant.
    private final double[] inverseD;
    private final double[] l1;
    private final double[] l2;

    ProfileSystem(Grid grid, Guide guide) {
        this.grid = grid;
        this.guide = guide;
        size = grid.profileNodes();
        a0 = new double[size];
        a1 = new double[size];
        a2 = new double[size];
        rhs = new double[size];
        inverseD = new double[size];
        l1 = new double[size];
        l2 = new double[size];
        double k = guide.curvature();
        for (int j = 1; j < size - 1; j++) {
            a0[j - 1] += k;
            a0[j] += 4 * k;
            a0[j + 1] += k;
            a1[j] -= 2 * k;
            a1[j + 1] -= 2 * k;
            a2[j + 1] += k;
        }
        for (int j : new int[] {1, size - 1}) {
            a0[j - 1] += k;
            a0[j] += k;
            a1[j] -= k;
        }
    }

    static ProfileSystem of(Grid grid, Guide guide, double[] c, double pin) {
        var system = new ProfileSystem(grid, guide);
        system.addSamples(c, 0, guide.points().size(), 1);
        if (pin > 0) {
            system.add(0, guide.middle(), pin);
        }
        return system;
    }

    static double[] fit(Grid grid, Guide guide, double[] c, double pin) {
        var profile = new double[grid.profileNodes()];
        of(grid, guide, c, pin).solve(profile);
        return profile;
    }

    /** Adds the samples from one index up to another, or with a sign of -1 takes them out. */
    void addSamples(double[] c, int first, int end, double sign) {
        Points points = guide.points();
        for (int i = first; i < end; i++) {
            add(points.distance(c, i), points.y()[i], sign * points.w()[i]);
        }
    }

    void copyFrom(ProfileSystem other) {
        System.arraycopy(other.a0, 0, a0, 0, size);
        System.arraycopy(other.a1, 0, a1, 0, size);
        System.arraycopy(other.rhs, 0, rhs, 0, size);
        squares = other.squares;
    }

    /** The matrix's element in a row, 0, 1 or 2 places left of the diagonal. */
    double element(int row, int left) {
        return left == 0 ? a0[row] : left == 1 ? a1[row] : a2[row];
    }

    /** Half the downhill slope of the cost along one node's value. */
    double descent(double[] f, int j) {
        double sum = rhs[j] - a0[j] * f[j];
        for (int k = 1; k <= 2; k++) {
            sum -= j >= k ? element(j, k) * f[j - k] : 0;
            sum -= j + k < size ? element(j + k, k) * f[j + k] : 0;
        }
        return sum;
    }

    /** The misfit and the roughness of a profile together. */
    double cost(double[] f) {
        double sum = squares + f[0] * (a0[0] * f[0] - 2 * rhs[0]) + f[1] * (a0[1] * f[1] + 2 * (a1[1] * f[0] - rhs[1]));
        for (int j = 2; j < size; j++) {
            sum += f[j] * (a0[j] * f[j] + 2 * (a1[j] * f[j - 1] + a2[j] * f[j - 2] - rhs[j]));
        }
        return sum;
    }

    /** Writes the best profile into an array. */
    void solve(double[] f) {
        boolean fixed = !Double.isNaN(guide.inner());
        int first = fixed ? 1 : 0;
        int last = size - 1 - first;
        System.arraycopy(rhs, 0, f, 0, size);
        if (fixed) {
            f[0] = guide.inner();
            f[size - 1] = guide.outer();
            f[1] -= a1[1] * guide.inner();
            f[2] -= a2[2] * guide.inner();
            f[last] -= a1[last + 1] * guide.outer();
            f[last - 1] -= a2[last + 1] * guide.outer();
        }
        inverseD[first] = 1 / a0[first];
        for (int j = first + 1; j <= last; j++) {
            double far = j > first + 1 ? a2[j] : 0;
            double near = a1[j] - far * l1[j - 1];
            l1[j] = near * inverseD[j - 1];
            l2[j] = j > first + 1 ? far * inverseD[j - 2] : 0;
            inverseD[j] = 1 / (a0[j] - near * l1[j] - far * l2[j]);
            f[j] -= l1[j] * f[j - 1] + (j > first + 1 ? l2[j] * f[j - 2] : 0);
        }
        for (int j = last; j >= first; j--) {
            f[j] = f[j] * inverseD[j]
                    - (j + 2 <= last ? l2[j + 2] * f[j + 2] : 0)
                    - (j + 1 <= last ? l1[j + 1] * f[j + 1] : 0);
        }
    }

    private void add(double distanceKm, double y, double w) {
        double index = grid.index(distanceKm);
        index = index > 0 ? (index < size - 1 ? index : size - 1) : 0;
        int j = Math.min((int) index, size - 2);
        double right = index - j;
        double left = 1 - right;
        a0[j] += w * left * left;
        a0[j + 1] += w * right * right;
        a1[j + 1] += w * left * right;
        rhs[j] += w * left * y;
        rhs[j + 1] += w * right * y;
        squares += w * y * y;
    }
}
