package problem

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"example.org/ackb/internal/text"
	"example.org/ackb/term"
)

// Limits on what is read. They are far above real use, and keep a wrong file
// from filling the memory or the stack.
const (
	maxFileSize = 64 << 20  // of a file together with those it includes
	maxDepth    = 2_000_000 // of a term
	maxWarnings = 20
)

// Read reads the problem in a file. The extensions .toml, .trs, .ari, .p, .ax
// and .tptp give the format; otherwise the content does.
func Read(path string) (*Problem, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, &Diagnostic{Place: Place{File: path}, Message: err.Error()}
	}
	return Parse(path, data)
}

// ReadFrom is [Parse] on what r yields.
func ReadFrom(name string, r io.Reader) (*Problem, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if err != nil {
		return nil, &Diagnostic{Place: Place{File: name}, Message: err.Error()}
	}
	return Parse(name, data)
}

// Parse reads a problem from data. The name is used in messages, for its
// extension, and to find the files that a TPTP problem includes.
func Parse(name string, data []byte) (*Problem, error) {
	r := newReader(name)
	src, err := r.decode(name, data)
	if err != nil {
		return nil, err
	}
	if r.Format, err = detect(src); err != nil {
		return nil, err
	}
	switch r.Format {
	case TOML:
		err = r.readTOML(src)
	case WST:
		err = r.readWST(src)
	case ARI:
		err = r.readARI(src)
	case TPTP:
		err = r.readTPTP(src)
	}
	if merged := r.checkSpellings(); merged != nil {
		err = merged // the cause of any clash of arities
	}
	if d, ok := errors.AsType[*Diagnostic](err); ok && d.Related == nil {
		d.Related = r.guess // a wrong guess may be the cause
	}
	if err != nil {
		return nil, err
	}
	r.warnOfSlips()
	return r.Problem, nil
}

var errTooLarge = fmt.Errorf("the input is larger than the limit of %d MiB", maxFileSize>>20)

func readFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("no such file" + suggestFile(path))
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathErr.Err
	} else if err != nil {
		return nil, err
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, errors.New("this is a folder, not a problem file")
	} else if err == nil && info.Size() > maxFileSize {
		return nil, errTooLarge
	}
	return io.ReadAll(io.LimitReader(f, maxFileSize+1))
}

func suggestFile(path string) string {
	entries, _ := os.ReadDir(filepath.Dir(path)) // without a listing there is just no suggestion
	var names []string
	for _, entry := range entries {
		if stem(entry.Name()) == filepath.Base(path) {
			return fmt.Sprintf("; did you mean %q?", entry.Name())
		}
		names = append(names, entry.Name())
	}
	return text.Suggest(filepath.Base(path), names)
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// detect finds the format from the extension, or from the first line that is no
// comment. ARI files are often saved as .trs, so there the content decides too.
func detect(src *source) (Format, error) {
	first := ""
	for line := range strings.Lines(src.text) {
		if line = strings.TrimSpace(line); line != "" && !strings.ContainsAny(line[:1], "#;%") {
			first = line
			break
		}
	}
	if first == "" {
		return "", &Diagnostic{Place: Place{File: src.name, Line: 1, Column: 1}, Message: "the file is empty, or has only comments"}
	}
	afterBracket, bracketed := strings.CutPrefix(first, "(")
	afterBracket = strings.TrimSpace(afterBracket)
	isARI := bracketed && (strings.HasPrefix(afterBracket, "format") || strings.HasPrefix(afterBracket, "meta-info") ||
		strings.HasPrefix(afterBracket, "fun ") || strings.HasPrefix(afterBracket, "rule "))
	switch strings.ToLower(filepath.Ext(src.name)) {
	case ".toml":
		return TOML, nil
	case ".ari":
		return ARI, nil
	case ".p", ".tptp", ".ax":
		return TPTP, nil
	case ".trs":
		if !isARI {
			return WST, nil
		}
	}
	word, _, _ := strings.Cut(first, "(")
	switch word = strings.TrimSpace(word); {
	case isARI:
		return ARI, nil
	case bracketed:
		return WST, nil
	case isTPTPLanguage(word) || word == "include" || strings.HasPrefix(first, "/*"):
		return TPTP, nil
	case strings.HasPrefix(first, "<"):
		return "", src.errorf(strings.Index(src.text, first), "XML problems (XTC) are not supported; use the ARI form of the problem")
	case strings.Contains(first, "=") || first[0] == '[':
		return TOML, nil
	}
	return "", src.errorf(strings.Index(src.text, first), "this is none of TOML, WST, ARI and TPTP")
}

// A source is the cleaned text of one file.
type source struct {
	name, text string

	// The last place found. Places are mostly asked for in order, so starting
	// from it keeps reading linear.
	offset, line, column int
}

func (s *source) place(offset int) Place {
	offset = min(offset, len(s.text))
	if offset < s.offset {
		s.offset, s.line, s.column = 0, 0, 0
	}
	passed := s.text[s.offset:offset]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		s.line, s.column, passed = s.line+strings.Count(passed, "\n"), 0, passed[last+1:]
	}
	s.offset, s.column = offset, s.column+utf8.RuneCountInString(passed)
	return Place{s.name, s.line + 1, s.column + 1}
}

func (s *source) errorf(offset int, format string, args ...any) *Diagnostic {
	if offset >= len(s.text) {
		offset = len(strings.TrimRight(s.text, " \t\n"))
	}
	message := text.Printable(text.Shorten(fmt.Sprintf(format, args...), 500))
	return &Diagnostic{Place: s.place(offset), Message: message, Excerpt: text.Excerpt(s.text, offset)}
}

// A mark is a place that is not yet resolved to a line and column.
type mark struct {
	src    *source
	offset int
}

func (m mark) errorf(format string, args ...any) *Diagnostic {
	return m.src.errorf(m.offset, format, args...)
}

// A reader builds a problem.
type reader struct {
	*Problem
	size      int                    // bytes read so far
	expanded  int                    // symbols in the statements so far, with powers multiplied out
	theories  map[string]term.Theory // of symbols that may not be in the signature yet
	declared  []declaration
	guess     *Diagnostic // the warning that an encoding was guessed
	originals []*source   // the files before typographic characters were replaced
	firstUse  []mark      // by symbol ID
}

func newReader(name string) *reader {
	p := &Problem{Name: stem(name), Signature: term.NewSignature(), respelled: map[string]string{}}
	return &reader{Problem: p, theories: map[string]term.Theory{}}
}

// decode is the one place where bytes become text.
func (r *reader) decode(name string, data []byte) (*source, error) {
	if r.size += len(data); r.size > maxFileSize {
		return nil, &Diagnostic{Place: Place{File: name}, Message: errTooLarge.Error()}
	}
	decoded, guessed, err := text.Decode(data)
	if err != nil {
		return nil, &Diagnostic{Place: Place{File: name}, Message: err.Error()}
	}
	if guessed >= 0 {
		r.guess = (&source{name: name, text: decoded}).errorf(guessed, "the file is not UTF-8, so it is read as Windows-1252; if that is wrong, save it as UTF-8")
		r.Warnings = append(r.Warnings, r.guess)
	}
	r.originals = append(r.originals, &source{name: name, text: decoded})
	return &source{name: name, text: withoutFence(text.Plain(decoded))}, nil
}

// withoutFence empties the lines of a Markdown fence that was copied with the
// problem. No format can start with one.
func withoutFence(s string) string {
	inside, closed := strings.CutSuffix(strings.TrimRight(s, " \n"), "\n```")
	if _, body, _ := strings.Cut(inside, "\n"); closed && strings.HasPrefix(s, "```") {
		return "\n" + body
	}
	return s
}

func (r *reader) warn(at mark, format string, args ...any) {
	if len(r.Warnings) < maxWarnings {
		r.Warnings = append(r.Warnings, at.errorf(format, args...))
	}
}
