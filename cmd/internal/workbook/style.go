package workbook

import (
	"github.com/xuri/excelize/v2"
)

// look is the part that a cell plays, which decides how it is drawn.
type look uint8

const (
	lookNone look = iota
	lookFigure
	lookInput
	lookEmptyInput
	lookSelection
	lookValue
	lookVerdict
	lookWorking
	lookWorkingLabel
	lookLabel
	lookSentence
	lookAside
	lookLink
	lookHeading
	lookGroupHeading
	lookStubHeading
	lookTitle
	lookSubtitle
	lookSection
	lookCaption
	lookNote
	lookReason
)

type rule uint8

const (
	ruleNone rule = iota
	ruleAbove
	ruleBelow
)

type style struct {
	look   look
	format string
	rule   rule
	bold   bool
	// align, if not empty, replaces the look's own.
	align string
}

const (
	fontName, fontSize = "Arial", 10

	inkBlue, inkNavy, inkGrey, inkRed, inkAmber = "0000FF", "1F3864", "595959", "C00000", "B45F06"
	tabInput, tabData                           = "2F5BEA", "8EA9DB"
)

// appearance is how a look is drawn.
type appearance struct {
	ink, fill, align   string
	size               float64
	bold, italic, wrap bool
}

var appearances = [...]appearance{
	lookFigure:       {align: "right"},
	lookInput:        {align: "right", ink: inkBlue},
	lookEmptyInput:   {align: "right", ink: inkBlue, fill: "EEF5FF"},
	lookSelection:    {align: "right", ink: inkBlue, fill: "FFF2CC"},
	lookValue:        {align: "right", fill: "E2E2E2", italic: true},
	lookVerdict:      {align: "right"},
	lookWorking:      {align: "right", ink: inkGrey},
	lookWorkingLabel: {align: "left", ink: inkGrey, wrap: true},
	lookLabel:        {align: "left", wrap: true},
	lookSentence:     {align: "left", wrap: true},
	lookAside:        {align: "left", ink: inkGrey, size: 9, wrap: true},
	lookLink:         {align: "left", ink: "0B5394"},
	lookHeading:      {align: "right", fill: "E9EEF6", bold: true, wrap: true},
	lookGroupHeading: {align: "center", fill: "E9EEF6", bold: true, wrap: true},
	lookStubHeading:  {align: "left", fill: "E9EEF6", bold: true, wrap: true},
	lookTitle:        {align: "left", ink: inkNavy, size: 14, bold: true, wrap: true},
	lookSubtitle:     {align: "left", ink: inkGrey, wrap: true},
	lookSection:      {align: "left", ink: inkNavy, size: 12, bold: true, wrap: true},
	lookCaption:      {align: "left", bold: true, wrap: true},
	lookNote:         {align: "left", size: 9, wrap: true},
	lookReason:       {align: "left", ink: inkGrey, size: 9, italic: true, wrap: true},
}

func (l look) isHeading() bool {
	return l == lookHeading || l == lookGroupHeading || l == lookStubHeading
}

func (l look) size() float64 {
	if size := appearances[l].size; size > 0 {
		return size
	}
	return fontSize
}

func (s style) excel() *excelize.Style {
	a := appearances[s.look]
	out := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: s.look.size(), Color: a.ink, Bold: a.bold || s.bold, Italic: a.italic},
		Alignment: &excelize.Alignment{Horizontal: a.align, Vertical: "center", WrapText: a.wrap},
	}
	if s.look.isHeading() {
		out.Alignment.Vertical = "bottom"
	}
	if s.align != "" {
		out.Alignment.Horizontal = s.align
	}
	if s.look == lookLink {
		out.Font.Underline = "single"
	}
	if a.fill != "" {
		out.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{a.fill}}
	}
	if s.format != "" {
		out.CustomNumFmt = &s.format
	}
	if side := [...]string{ruleAbove: "top", ruleBelow: "bottom"}[s.rule]; side != "" {
		out.Border = []excelize.Border{{Type: side, Color: "7F7F7F", Style: 1}}
	}
	return out
}
