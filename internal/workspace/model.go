package workspace

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"psetls/internal/analysis"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/model"
	"psetls/internal/syntax"
	"psetls/internal/textfile"
)

const (
	modelRole = "model"
	// stillLoading stands among a file's inputs while its model loads. No input has this id.
	stillLoading = 0
)

// IsModel reports whether a path is named like an IFC model, in any case.
func IsModel(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".ifc" || extension == ".ifczip"
}

// resolveModel returns the model of an input. Its errors are the bare causes, without the path.
func resolveModel(ctx context.Context, in *input, path string) (*source, error) {
	return resolve(in, func() (*source, error) {
		m, err := ifc.Open(ctx, path, ifc.Options{})
		if limit, ok := errors.AsType[*ifc.LimitError](err); ok {
			return tooLarge(nil, limit), nil
		}
		if fault, ok := errors.AsType[*step.Error](err); ok {
			// The reader keeps no text that it refuses, so empty lines lead up to the fault.
			text := strings.Repeat("\n", max(fault.Line-1, 0))
			problem := syntax.Problem{Code: syntax.CodeSyntax, Span: syntax.Span{Start: len(text), End: len(text)}, Message: fault.Message}
			if fault.Encoding {
				problem.Code = syntax.CodeEncoding
			}
			return refused(nil, text, problem, fault), nil
		}
		if err != nil {
			return nil, textfile.Cause(err)
		}
		return &source{document: model.Document(m)}, nil
	})
}

// link adds the model that the view's file names.
func (l *loader) link(view *analysis.View) {
	if view.Model == nil || l.settings.Unlinked {
		return
	}
	path := view.Locate(view.Model.Text)
	in := l.input(modelRole, path)
	if l.workspace.OnModel != nil && !in.done.Load() {
		l.inputs = append(l.inputs, stillLoading)
		l.workspace.loadInBackground(in, RealPath(path))
		return
	}
	switch source, err := resolveModel(context.Background(), in, path); {
	case errors.Is(err, context.Canceled):
		// A newer state of the file is loading, and OnModel will tell.
		l.inputs = append(l.inputs, stillLoading)
	case err != nil:
		view.Unreadable[view.Model] = err
	case source.refusal != nil:
		view.Unreadable[view.Model] = source.refusal
	default:
		view.Linked = analysis.NewFile(path, source.document, view.Schema)
	}
}

// A load is the reading of one state of a model in the background.
type load struct {
	input  uint64
	cancel context.CancelFunc
	ended  chan struct{}
}

// loadInBackground starts to read a model, once it has stopped the reading of an older state of it.
func (w *Workspace) loadInBackground(in *input, path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	previous := w.loads[path]
	if previous != nil && previous.input > in.id || in.started.Swap(true) {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	current := &load{in.id, cancel, make(chan struct{})}
	if w.loads == nil {
		w.loads = map[string]*load{}
	}
	w.loads[path] = current
	go func() {
		defer cancel()
		if previous != nil {
			previous.cancel()
			<-previous.ended
		}
		// The input keeps the outcome for whoever opens the file next.
		_, _ = resolveModel(ctx, in, path)
		if w.endLoad(path, current) {
			w.OnModel()
		}
	}()
}

// endLoad reports whether the load was the latest of its file.
func (w *Workspace) endLoad(path string, ended *load) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	close(ended.ended)
	if w.loads[path] != ended {
		return false
	}
	delete(w.loads, path)
	return true
}
