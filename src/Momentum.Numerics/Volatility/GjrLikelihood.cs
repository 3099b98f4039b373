using MathNet.Numerics.LinearAlgebra;

namespace Momentum.Numerics.Volatility;

/// <summary>
/// The loss mean(ln h[t] + e[t]^2 / h[t]) of a GJR-GARCH whose first variance is one, with exact derivatives by
/// recursion (Fiorentini, Calzolari and Panattoni, 1996). The parameters are mu, omega, the weight of a rise (alpha),
/// that of a fall (alpha + gamma) and beta, so that each constraint bounds one of them.
/// </summary>
internal sealed class GjrLikelihood(double[] returns)
{
    public const int Mu = 0;
    public const int Omega = 1;
    public const int Rise = 2;
    public const int Fall = 3;
    public const int Beta = 4;

    private const int Size = 5;

    /// <summary>On each day, the variance of the next.</summary>
    public double[] NextVariances(double[] p)
    {
        var variances = new double[returns.Length];
        double variance = 1;
        for (int t = 0; t < returns.Length; t++)
        {
            variance = Next(p, returns[t] - p[Mu], variance);
            variances[t] = variance;
        }

        return variances;
    }

    public Quadratic Loss(double[] p)
    {
        // slope and curve are the variance's own derivatives. Only the lower triangles of curve and hessian are kept.
        double[] slope = new double[Size];
        double[] curve = new double[Size * Size];
        double[] gradient = new double[Size];
        double[] hessian = new double[Size * Size];
        double variance = 1;
        double loss = 0;
        double beta = p[Beta];
        double days = returns.Length;
        foreach (double value in returns)
        {
            double error = value - p[Mu];
            double precision = 1 / variance;
            double ratio = error * error * precision;
            double first = (1 - ratio) * precision;
            double second = (2 * ratio - 1) * precision * precision;
            double mixed = 2 * error * precision * precision;
            loss += Math.Log(variance) + ratio;

            // The mean also enters the loss directly, through the error.
            gradient[Mu] -= 2 * error * precision;
            hessian[Mu * Size + Mu] += 2 * precision + mixed * slope[Mu];
            for (int i = 0; i < Size; i++)
            {
                gradient[i] += first * slope[i];
                hessian[i * Size + Mu] += mixed * slope[i];
                for (int j = 0; j <= i; j++)
                {
                    hessian[i * Size + j] += first * curve[i * Size + j] + second * slope[i] * slope[j];
                    curve[i * Size + j] *= beta;
                }
            }

            AdvanceDerivatives(p, error, variance, slope, curve);
            variance = Next(p, error, variance);
        }

        return new(
            p,
            loss / days,
            Vector<double>.Build.Dense(gradient) / days,
            Matrix<double>.Build.Dense(Size, Size, (i, j) => hessian[Math.Max(i, j) * Size + Math.Min(i, j)] / days)
        );
    }

    /// <summary>Carries the variance's derivatives to the next day. The curve has been multiplied by beta already.</summary>
    private static void AdvanceDerivatives(double[] p, double error, double variance, double[] slope, double[] curve)
    {
        int side = Side(error);
        curve[Mu * Size + Mu] += 2 * p[side];
        curve[side * Size + Mu] -= 2 * error;
        curve[Beta * Size + Beta] += slope[Beta];
        for (int j = 0; j < Size; j++)
        {
            curve[Beta * Size + j] += slope[j];
            slope[j] *= p[Beta];
        }

        slope[Mu] -= 2 * p[side] * error;
        slope[Omega] += 1;
        slope[side] += error * error;
        slope[Beta] += variance;
    }

    private static int Side(double error) => error < 0 ? Fall : Rise;

    private static double Next(double[] p, double error, double variance) => p[Omega] + p[Side(error)] * error * error + p[Beta] * variance;
}
