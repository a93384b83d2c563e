"""The analysis filters' part of scenarios.py."""

from paraview import simple

from flows import Waves, inner, uniform


def analyses(title, image, split, dimension=2):
    seeds = 0.2 + 0.6 * uniform(5, dimension)
    yield f"critical points of {title}", simple.FindCriticalPoints(Input=image)
    yield f"curves in {title}", simple.TraceIntegralCurvesWithCustomSource(
        Input=image, SeedSource=split(seeds, "all on the last"), MaximumLength=0.3, StepLength=0.02,
        IntegrationDirection="Forward")
    yield f"the parts of {title}", simple.HelmholtzDecomposition(Input=image)
    yield f"a probe of {title}", simple.ProbeReconstruction(
        Input=image, Destination=split(0.3 * inner(dimension), "dealt"))


def analysis_scenarios(split):
    """`split(x, how, **arrays)` gives this rank's share of some points."""
    def fit(method, dimension, shape, **properties):
        x = uniform(900, dimension)
        return method(Input=split(x, "dealt", Velocity=Waves(dimension, 2)(x)),
                      Vectors=["POINTS", "Velocity"], SamplingDimensions=shape, **properties)

    def doubled(image):
        return simple.Calculator(Input=image, ResultArrayName="Velocity", Function="2 * Velocity")

    flat = fit(simple.ReconstructPartitionOfUnity, 2, [21, 18, 1])
    solid = fit(simple.ReconstructPartitionOfUnity, 3, [9, 8, 11], ComputeDecomposition=0)
    projected = fit(simple.ReconstructMatrixKernel, 2, [2, 2, 1], Constraint="Divergence Free",
                    Solver="Patches", BlankUnsupported=0, UseInputBounds=0,
                    SamplingBounds=[0.1, 0.9, 0.1, 0.9, 0, 0])
    turned = simple.Transform(Input=flat)
    turned.Transform.Rotate = [0, 0, 5]
    yield from analyses("a fit", flat, split)
    yield from analyses("a projection on few nodes", projected, split)
    yield from analyses("a recalculated volume", doubled(solid), split, 3)
    yield from analyses("a turned image", turned, split)
    # Gradient leaves its result unset at hidden points.
    unblanked = fit(simple.ReconstructPartitionOfUnity, 2, [21, 18, 1], BlankUnsupported=0)
    yield "the parts, with ghost layers", simple.Gradient(
        Input=simple.HelmholtzDecomposition(Input=unblanked),
        ScalarArray=["POINTS", "ScalarPotential"])
