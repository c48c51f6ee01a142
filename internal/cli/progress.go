package cli

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progressDelay is how long a job may run before it gets a bar.
const progressDelay = 300 * time.Millisecond

// A progress shows the stages of a long job on a terminal, and nothing elsewhere.
type progress struct {
	out     io.Writer
	shown   bool
	started time.Time
	stage   string
	bar     *progressbar.ProgressBar
}

func newProgress(out io.Writer) *progress {
	return &progress{out: out, shown: terminalWidth(out) > 0, started: time.Now()}
}

// report says that done of total, which is -1 if unknown, has been reached in a stage.
func (p *progress) report(done, total int64, stage string) {
	if !p.shown || time.Since(p.started) < progressDelay {
		return
	}
	if p.bar == nil || stage != p.stage {
		p.clear()
		p.stage = stage
		p.bar = progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(p.out), progressbar.OptionSetDescription(stage), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(done) // a bar that cannot be drawn does not harm the job
}

// clear takes the bar off the screen.
func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
