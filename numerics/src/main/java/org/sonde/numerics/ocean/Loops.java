package org.sonde.numerics.ocean;

/**
 * Loops over whole arrays. The C2 compiler of Java 17 vectorises a loop only if its body is short and every array has
 * the same index, which is why the steps are written as many small passes, with the stencils apart.
 */
final class Loops {
    private Loops() {}

    static void add(double[] sum, double factor, double[] values) {
        for (int p = 0; p < sum.length; p++) {
            sum[p] += factor * values[p];
        }
    }

    static void addProduct(double[] sum, double[] factors, double[] values) {
        for (int p = 0; p < sum.length; p++) {
            sum[p] += factors[p] * values[p];
        }
    }

    static void addProducts(double[] sum, double[] a, double[] first, double[] b, double[] second) {
        for (int p = 0; p < sum.length; p++) {
            sum[p] += a[p] * first[p] + b[p] * second[p];
        }
    }

    static void multiply(double[] product, double[] first, double[] second) {
        for (int p = 0; p < product.length; p++) {
            product[p] = first[p] * second[p];
        }
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int p = 0; p < first.length; p++) {
            sum += first[p] * second[p];
        }
        return sum;
    }

    static double largestMagnitude(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
