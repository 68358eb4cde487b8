package org.sonde.numerics.attitude;

import java.time.LocalDate;
import org.jastronomy.jsofa.JSOFA;
import org.sonde.internal.math.IgrfTable;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/** The Earth's main field by IGRF-14, to degree 13. In a low orbit degree 10 would leave errors of 0.03 degrees. */
final class Igrf {
    private static final double RADIUS_KM = 6371.2;
    private static final int DEGREE = 13;

    private Igrf() {}

    /**
     * In nT. UT1 is taken as UTC, and polar motion is left out; together they turn the Earth by under 0.004 degrees.
     */
    static Vector3 fieldJ2000(long time, Vector3 positionKm) {
        double utcDays = (double) time / Utc.DAY - 10_957.5;
        double[][] rows = JSOFA.jauC2t00b(JSOFA.DJ00, Ephemeris.ttDays(time), JSOFA.DJ00, utcDays, 0, 0);
        return Vectors3.rotatedBack(rows, earthFixed(year(time), Vectors3.rotated(rows, positionKm)));
    }

    private static double year(long time) {
        LocalDate start = LocalDate.ofEpochDay(Math.floorDiv(time, Utc.DAY)).withDayOfYear(1);
        return start.getYear() + ((double) time / Utc.DAY - (double) start.toEpochDay()) / start.lengthOfYear();
    }

    static Vector3 earthFixed(double year, Vector3 positionKm) {
        double epochs = (year - IgrfTable.FIRST_YEAR) / IgrfTable.YEARS_APART;
        if (!(epochs >= 0 && epochs <= IgrfTable.epochs() - 1)) {
            throw new UnfittableException(
                    "outside_field_model",
                    "IGRF-14 serves from 1955 to 2030, and not for " + (int) year + "; give the cones with --cones");
        }
        int epoch = Math.min((int) epochs, IgrfTable.epochs() - 2);
        double later = epochs - epoch;
        double r = positionKm.norm();
        double cos = positionKm.z() / r;
        double sin = Math.max(1e-12, Math.hypot(positionKm.x(), positionKm.y()) / r);
        double phi = Math.atan2(positionKm.y(), positionKm.x());
        // Schmidt's functions and their derivatives by the colatitude.
        var p = new double[DEGREE + 1][DEGREE + 1];
        var dp = new double[DEGREE + 1][DEGREE + 1];
        p[0][0] = 1;
        double up = 0;
        double south = 0;
        double east = 0;
        int index = 0;
        for (int n = 1; n <= DEGREE; n++) {
            double q = Math.pow(RADIUS_KM / r, n + 2);
            for (int m = 0; m <= n; m++) {
                if (m == n) {
                    double k = n == 1 ? 1 : Math.sqrt(1 - 0.5 / n);
                    p[n][n] = k * sin * p[n - 1][n - 1];
                    dp[n][n] = k * (sin * dp[n - 1][n - 1] + cos * p[n - 1][n - 1]);
                } else {
                    double back = Math.sqrt((n - 1) * (n - 1) - m * m);
                    double norm = Math.sqrt(n * n - m * m);
                    int before = Math.max(0, n - 2);
                    p[n][m] = ((2 * n - 1) * cos * p[n - 1][m] - back * p[before][m]) / norm;
                    dp[n][m] = ((2 * n - 1) * (cos * dp[n - 1][m] - sin * p[n - 1][m]) - back * dp[before][m]) / norm;
                }
                double g = IgrfTable.between(epoch, later, index++);
                double h = m == 0 ? 0 : IgrfTable.between(epoch, later, index++);
                double both = g * Math.cos(m * phi) + h * Math.sin(m * phi);
                up += (n + 1) * q * both * p[n][m];
                south -= q * both * dp[n][m];
                east += q * m * (g * Math.sin(m * phi) - h * Math.cos(m * phi)) * p[n][m] / sin;
            }
        }
        double outward = up * sin + south * cos;
        return new Vector3(
                outward * Math.cos(phi) - east * Math.sin(phi),
                outward * Math.sin(phi) + east * Math.cos(phi),
                up * cos - south * sin);
    }
}
