"""Loads a footprint, puts it on a board with a track to each pad and a ground pour, and runs the design rule check."""
import json
import os
import sys

import pcbnew

folder, name = os.path.split(sys.argv[1])
footprint = pcbnew.FootprintLoad(folder, os.path.splitext(name)[0])


def point(x, y):
    return pcbnew.wxPointMM(x, y)


def corners(shape):
    chain = shape.Outline(0)
    return [[chain.CPoint(k).x / 1e6, chain.CPoint(k).y / 1e6] for k in range(chain.PointCount())]


shapes = {layer: [item for item in footprint.GraphicalItems() if item.GetLayer() == layer]
          for layer in (pcbnew.F_Cu, pcbnew.F_Mask, pcbnew.F_CrtYd)}
pads = sorted(footprint.Pads(), key=lambda pad: pad.GetNumber())
found = {
    "value": footprint.GetValue(),
    "netTie": footprint.IsNetTie(),
    "copper": [corners(shape.GetPolyShape()) for shape in shapes[pcbnew.F_Cu]],
    "maskOpenings": len(shapes[pcbnew.F_Mask]) + sum(pad.IsOnLayer(pcbnew.F_Mask) for pad in pads),
    "courtyards": len(shapes[pcbnew.F_CrtYd]),
    "pads": [{"number": pad.GetNumber(), "x": pad.GetPosition().x / 1e6,
              "length": pad.GetSize().x / 1e6, "width": pad.GetSize().y / 1e6} for pad in pads],
}

path = os.path.join(folder, "board.kicad_pcb")
board = pcbnew.NewBoard(path)
board.Add(footprint)
footprint.SetReference("NT1")
footprint.SetPosition(point(50, 50))
for pad, away in zip(pads, (-1, 1)):
    net = pcbnew.NETINFO_ITEM(board, "port" + pad.GetNumber())
    board.Add(net)
    pad.SetNet(net)
    end = pad.GetPosition() + point(15 * away, 0)
    connector = pcbnew.FOOTPRINT(board)
    terminal = pcbnew.PAD(connector)
    terminal.SetAttribute(pcbnew.PAD_ATTRIB_SMD)
    terminal.SetLayerSet(terminal.SMDMask())
    terminal.SetSize(pcbnew.wxSizeMM(2, 2))
    terminal.SetDrillSize(pcbnew.wxSizeMM(0, 0))
    connector.Add(terminal)
    board.Add(connector)
    connector.SetPosition(end)
    terminal.SetNet(net)
    track = pcbnew.PCB_TRACK(board)
    track.SetStart(pad.GetPosition())
    track.SetEnd(end)
    track.SetWidth(pad.GetSize().y)
    track.SetNet(net)
    board.Add(track)
edge = pcbnew.PCB_SHAPE(board, pcbnew.SHAPE_T_RECT)
edge.SetLayer(pcbnew.Edge_Cuts)
edge.SetStart(point(10, 10))
edge.SetEnd(point(140, 90))
board.Add(edge)
pour = pcbnew.ZONE(board)
pour.SetLayer(pcbnew.F_Cu)
for x, y in (12, 12), (138, 12), (138, 88), (12, 88):
    pour.AppendCorner(point(x, y), -1)
board.Add(pour)
pcbnew.SaveBoard(path, board)

board = pcbnew.LoadBoard(path)
pcbnew.ZONE_FILLER(board).Fill(board.Zones())
filled = board.Zones()[0].GetFilledPolysList(pcbnew.F_Cu)
middle = 50 + max(x for x, _ in found["copper"][0]) / 2
found["pourDistance"] = next(k / 100 for k in range(3800) if filled.Collide(pcbnew.VECTOR2I(point(middle, 50 + k / 100))))
report = os.path.join(folder, "drc.txt")
pcbnew.WriteDRCReport(board, report, pcbnew.EDA_UNITS_MILLIMETRES, True)
with open(report) as file:
    found["report"] = file.read()
print(json.dumps(found))
