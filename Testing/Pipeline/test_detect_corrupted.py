import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet

from flows import Waves, grid, noisy, uniform
from harness import DATA, add_arrays, arrays_of, output, point_arrays, producer, source, summary

WAKE = {name: array.astype(float) for name, array in np.load(DATA / "wake-series.npz").items()}
X, Y = WAKE["points"].T
FLUID = np.hypot(X, Y) > 0.5
DAMAGED = (X < -2.15) | ((abs(X) < 0.6) & (Y < -0.8))


def series(folder, frames):
    files = [str(folder / f"frame_{number:02}.csv") for number in range(len(frames))]
    for file, rows in zip(files, frames):
        np.savetxt(file, rows, "%.9g", ",", header="x,y,u,v", comments="")
    return files


@pytest.fixture(scope="module")
def wake_files(tmp_path_factory):
    return series(tmp_path_factory.mktemp("wake"), [np.c_[X, Y, v] for v in WAKE["measured"]])


def detect(files, **properties):
    return simple.DetectCorruptedSamples(
        Input=simple.VelocitySamplesReader(FileName=files), **properties
    )


@pytest.mark.parametrize("low, high", [(0.3, 0.5), (0.1, 0.8)])
def test_the_papers_rule(wake_files, low, high):
    mean = np.linalg.norm(WAKE["measured"], axis=2).mean(0)
    arrays = point_arrays(detect(wake_files, Rule="Mean Speed", LowSpeed=low, HighSpeed=high), 7)
    assert arrays["MeanSpeed"] == pytest.approx(mean, abs=1e-7)
    assert arrays["Confidence"] == pytest.approx(
        np.clip((mean / mean.max() - low) / (high - low), 0, 1), abs=1e-6
    )
    assert arrays["Velocity"][:, :2] == pytest.approx(WAKE["measured"][7], abs=1e-7)


def test_the_default_drops_shadows_with_their_rims_and_keeps_slow_flow(wake_files):
    arrays = point_arrays(detect(wake_files), 5)
    assert not arrays["Confidence"][DAMAGED].any()
    slow = FLUID & ~DAMAGED & (arrays["MeanSpeed"] < 0.5 * arrays["MeanSpeed"].max())
    assert slow.sum() > 100 and arrays["Confidence"][slow].mean() > 0.9


def test_one_wild_vector_does_not_hide_the_shadows(tmp_path):
    frames = WAKE["measured"][:8].copy()
    frames[0, 2000] = 9999
    confidence = point_arrays(detect(series(tmp_path, [np.c_[X, Y, v] for v in frames])), 0)[
        "Confidence"
    ]
    assert confidence[DAMAGED].mean() < 0.02 and confidence[2000] == 0


def test_an_earlier_confidence_is_kept():
    x = grid(12, 12)
    marked = simple.DetectCorruptedSamples(Input=source(x, V=1 + 0 * x, Confidence=x[:, 0]))
    assert (point_arrays(marked)["Confidence"] == x[:, 0]).all()


def test_the_average_is_taken_once(wake_files):
    marked = detect(wake_files)
    reads = []
    marked.Input.GetClientSideObject().AddObserver("StartEvent", lambda *_: reads.append(1))
    for time in (3, 9, 4):
        marked.UpdatePipeline(time)
    marked.RimWidth = 1
    assert summary(marked, 4)["FramesAveraged"] == 24
    assert len(reads) <= 24 + 3


@pytest.mark.parametrize(
    "method, limit", [("ReconstructMatrixKernel", 0.1), ("ReconstructRBF", 0.2)]
)
def test_the_wake_is_repaired(wake_files, method, limit):
    marked = detect(wake_files, InflowSide="X Min")
    field = getattr(simple, method)(
        Input=marked, SamplingDimensions=[97, 49, 1], ComputeDecomposition=0
    )
    for frame, truth in zip(WAKE["true_frames"], WAKE["truth"]):
        squares = ((point_arrays(field, frame)["Velocity"][:, :2] - truth) ** 2).sum(1)
        damaged, elsewhere = (
            np.sqrt(squares[FLUID & where].mean()) for where in (DAMAGED, ~DAMAGED)
        )
        print(method, frame, damaged, elsewhere)
        assert damaged < limit and elsewhere < 0.04


def test_the_inflow_replaces_only_doubtful_vectors_on_its_border(wake_files):
    marked = detect(wake_files, InflowSide="Y Min")
    arrays, before = point_arrays(marked, 0), point_arrays(marked.Input, 0)
    changed = (arrays["Velocity"] != before["Velocity"]).any(1)
    assert changed[DAMAGED & (Y == Y.min())].all() and not changed[(Y > Y.min()) | (X > 2)].any()
    good = (arrays["Confidence"] == 1) & ~changed & (arrays["MeanSpeed"] > 0)
    assert abs(arrays["Velocity"][changed] - [0, arrays["MeanSpeed"][good].mean(), 0]).max() < 1e-12
    assert (arrays["Confidence"][changed] == 1).all() and (arrays["Status"][changed] == 1).all()
    assert before["Velocity"][:, :2] == pytest.approx(WAKE["measured"][0], abs=1e-7)


@pytest.mark.parametrize("x", [grid(50, 50), uniform(2500, 2), uniform(6000, 3)])
def test_the_median_test_on_one_frame(x):
    vectors = noisy(Waves(x.shape[1], 1)(x), 0.03)
    bad = np.arange(len(x)) % 19 == 0
    vectors[bad] += 1.5 * np.random.default_rng(0).choice([-1, 1], vectors[bad].shape)
    vectors[1] = np.nan
    confidence = point_arrays(simple.DetectCorruptedSamples(Input=source(x, V=vectors)))[
        "Confidence"
    ]
    assert confidence[bad].mean() < 0.02 and confidence[~bad].mean() > 0.995 and confidence[1] == 0


def test_cell_data_in_blocks():
    blocks = vtkMultiBlockDataSet()
    for number in range(2):
        image = vtkImageData()
        image.SetExtent(10 * number, 10 * number + 10, 0, 10, 0, 0)
        add_arrays(
            image.GetCellData(), U=np.where(np.arange(100)[:, None] == 44 + number, 5.0, [1, 0])
        )
        blocks.SetBlock(number, image)
    marked = output(simple.DetectCorruptedSamples(Input=producer(blocks)))
    for number in range(2):
        confidence = arrays_of(marked.GetBlock(number).GetCellData())["Confidence"]
        assert np.flatnonzero(confidence == 0).tolist() == [44 + number]
        assert arrays_of(blocks.GetBlock(number).GetCellData()).keys() == {"U"}


@pytest.mark.parametrize(
    "count, phrase", [(90, "Frame 1 has 90 points"), (100, "of frame 1 is not where")]
)
def test_frames_whose_points_differ(messages, tmp_path, count, phrase):
    marked = detect(series(tmp_path, [uniform(100, 4), uniform(count, 4, seed=1)]))
    assert output(marked, 1).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase, "Median Test")
    marked.Rule = "Median Test"
    assert output(marked, 1).GetNumberOfPoints() == count


def test_an_inflow_out_of_the_plane(messages):
    x = grid(9, 9)
    assert (
        output(
            simple.DetectCorruptedSamples(Input=source(x, V=x), InflowSide="Z Max")
        ).GetNumberOfPoints()
        == 0
    )
    messages.expect_one_error("InflowSide is across Z")


@pytest.mark.parametrize("noise", [0, 0.001])
def test_the_core_of_a_steep_vortex_is_not_doubted(noise):
    x = 2 * uniform(3000, 2) - 1
    radius = np.linalg.norm(x, axis=1)
    swirl = noisy(x[:, ::-1] * [-1, 1] * np.exp(-((radius[:, None] / 0.3) ** 2)), noise)
    marked = simple.DetectCorruptedSamples(Input=source(x, V=swirl))
    assert point_arrays(marked)["Confidence"][radius < 0.4].mean() > 0.96


def test_a_wall_that_is_always_still_is_kept_and_a_dead_vector_is_not(tmp_path):
    x = grid(20, 20)
    moving = x[:, 1:] > 0
    moving[210] = False
    frames = [np.c_[x, moving * noisy(1 + 0 * x, 0.01, seed)] for seed in range(5)]
    confidence = point_arrays(detect(series(tmp_path, frames)), 2)["Confidence"]
    assert confidence[:20].all() and confidence[210] == 0


def test_a_confidence_above_1_keeps_its_ratios():
    x = grid(12, 12)
    marked = simple.DetectCorruptedSamples(Input=source(x, V=1 + 0 * x, Confidence=50 * x[:, 0]))
    assert point_arrays(marked)["Confidence"] == pytest.approx(x[:, 0])


def test_the_next_filter_takes_the_vectors_that_were_tested():
    x = np.pad(grid(12, 12), ((0, 0), (0, 1)))
    marked = simple.DetectCorruptedSamples(
        Input=source(x, A=x, B=1 + 0 * x), Vectors=["POINTS", "B"], HighSpeed=0.2
    )
    assert output(marked).GetPointData().GetVectors().GetName() == "B"


def test_each_doubt_has_its_reason(wake_files):
    x = grid(20, 20)
    vectors = np.c_[1 + x[:, 0], 0 * x[:, 0]]
    vectors[45], vectors[210] = np.nan, [1.5, 1]
    marked = simple.DetectCorruptedSamples(Input=source(x, V=vectors), SpeedLimits=[0, 1.9])
    expected = np.where(x[:, 0] > 0.9, 2, 0)
    expected[45], expected[210] = 1, 3
    arrays = point_arrays(marked)
    assert (arrays["Reason"] == expected).all() and (arrays["Confidence"] == (expected == 0)).all()

    reasons = point_arrays(detect(wake_files, InflowSide="X Min"), 0)["Reason"]
    assert (reasons[X == X.min()] == 6).all() and (reasons[DAMAGED & (X > X.min())] == 4).all()
    arrays = point_arrays(detect(wake_files, Rule="Mean Speed"), 0)
    assert (arrays["Reason"] == 5 * (arrays["Confidence"] < 1)).all()


def test_limits_on_components(messages):
    x = grid(15, 15) - 0.5
    marked = simple.DetectCorruptedSamples(
        Input=source(x, V=x), ComponentLimits=[0, 0, -0.1, 0.3, 0, 0]
    )
    assert (point_arrays(marked)["Confidence"] == ((x[:, 1] > -0.1) & (x[:, 1] < 0.3))).all()
    marked.SpeedLimits = [2, 1]
    assert output(marked).GetNumberOfPoints() == 0
    messages.expect_one_error("SpeedLimits has 2 before 1")


def test_a_slow_and_noisy_recirculation_is_no_shadow(tmp_path):
    x = grid(36, 30)
    depth = np.exp(-((np.linalg.norm(x - 0.5, axis=1, keepdims=True) / 0.3) ** 4))
    frames = [np.c_[x, noisy((1 - 1.2 * depth) * [1, 0], 0.02 + 0.16 * depth, s)] for s in range(8)]
    assert point_arrays(detect(series(tmp_path, frames)), 3)["Confidence"].mean() > 0.99


def test_vortex_cores_on_a_coarse_grid_are_kept():
    x, vectors = grid(30, 30), 0
    for centre, sign in (0.35, 1), (0.66, -1):
        offset = x - [centre, 0.51]
        squares = (offset**2).sum(1, keepdims=True)
        vectors += sign * offset[:, ::-1] * [-1, 1] * -np.expm1(-squares / 0.05**2) / squares
    marked = simple.DetectCorruptedSamples(Input=source(x, V=vectors))
    assert point_arrays(marked)["Confidence"].all()
