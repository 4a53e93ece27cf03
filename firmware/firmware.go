// Package firmware gathers the files that join a design to the system around it:
// the bus peripheral with its driver and its descriptions, and the FuseSoC core.
package firmware

import (
	"errors"

	"samplec/firmware/datasheet"
	"samplec/firmware/driver"
	"samplec/firmware/fusesoc"
	"samplec/firmware/peripheral"
	"samplec/firmware/regmap"
	"samplec/firmware/svd"
	"samplec/internal/files"
	"samplec/rtl"
)

// Options say which files to make.
type Options struct {
	regmap.Options
	Bus peripheral.Bus // empty for no peripheral
}

// Files gives NAME.core, after the peripheral's files if there is a bus.
func Files(module *rtl.Module, options Options) ([]files.File, error) {
	name := options.Name
	core := fusesoc.Core{Name: name, Origin: regmap.Origin(module.Interface)}
	if options.Bus == "" {
		return []files.File{{Name: name + ".core", Data: core.Text()}}, nil
	}
	core.Peripheral = options.Bus.Entity(name)
	registers := regmap.Describe(module, options.Options)
	header, headerErr := driver.Header(registers)
	description, descriptionErr := svd.File(registers)
	sheet, sheetErr := datasheet.Sheet{
		Map: registers, Entity: core.Peripheral, Bus: options.Bus.Title(), Summary: module.Summary, WarmUp: rtl.WarmUp(module),
	}.Text()
	return []files.File{
		{Name: core.Peripheral + ".vhd", Data: peripheral.Emit(module, registers, options.Bus)},
		{Name: name + ".h", Data: header},
		{Name: name + ".svd", Data: description},
		{Name: name + ".md", Data: sheet},
		{Name: name + ".core", Data: core.Text()},
	}, errors.Join(headerErr, descriptionErr, sheetErr)
}
