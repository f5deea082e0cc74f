"""The path Ash - Birch - Cèdre, with a repeated edge and a loop, as each tool saves it."""

GRAPHS = {
    "networkx.graphml": """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="label"/><key id="d1" for="node" attr.name="x"/>
<key id="d2" for="node" attr.name="y"/>
<graph edgedefault="directed">
<node id="a"><data key="d0">Ash</data><data key="d1">0</data><data key="d2">40</data></node>
<node id="b"><data key="d0">Birch</data><data key="d1">30</data><data key="d2">0</data></node>
<node id="c"><data key="d0">Cèdre</data><data key="d1">60</data><data key="d2">0</data></node>
<edge source="a" target="b"/><edge source="b" target="a"/>
<edge source="b" target="c"/><edge source="c" target="c"/>
</graph></graphml>""",
    "yed.graphml": """<graphml xmlns:y="http://www.yworks.com/xml/graphml"><graph>
<node id="a"><data key="g"><y:ShapeNode><y:Geometry x="-5" y="-45" width="10" height="10"/>
<y:NodeLabel>Ash<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
<node id="group"><graph>
<node id="b"><data key="g"><y:ShapeNode><y:Geometry x="25" y="-5" width="10" height="10"/>
<y:NodeLabel>Birch</y:NodeLabel></y:ShapeNode></data></node>
<node id="c"><data key="g"><y:ShapeNode><y:Geometry x="55" y="-5" width="10" height="10"/>
<y:NodeLabel>Cèdre</y:NodeLabel></y:ShapeNode></data></node>
<edge source="b" target="c"/></graph></node>
<edge source="a" target="b"/><edge source="a" target="b"/><edge source="c" target="c"/>
<edge source="a" target="group"/>
</graph></graphml>""",
    **{
        f"gephi-{version[:3]}.gexf": f"""<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/{version}" xmlns:viz="http://gexf.net/{version}/viz"><graph><nodes>
<node id="0" label="Ash"><viz:position x="0" y="40" z="0"/></node>
<node id="1" label="Birch"><viz:position x="30" y="0"/></node>
<node id="2" label="Cèdre"><viz:position x="60" y="0"/></node>
</nodes><edges><edge source="0" target="1"/><edge source="1" target="0"/>
<edge source="1" target="2"/><edge source="2" target="2"/></edges></graph></gexf>"""
        for version in ("1.1draft", "1.2draft", "1.3")
    },
    "cytoscape.gml": """Creator "Y"
# a comment
graph [ directed 1
  node [ id 0 label "Ash" graphics [ x 0.0 y -40.0 ] ]
  node [ id 1 label "Birch" graphics [ x 30.0 y 0 ] ]
  node [ id 2 label "C&#232;dre" graphics [ x 6E1 y 0 ] ]
  edge [ source 0 target 1 ] edge [ source 0 target 1 ]
  edge [ source 1 target 2 ] edge [ source 2 target 2 ]
]""",
    "networkx.json": """{"nodes": [{"id": 2, "label": "Ash", "pos": [0, 40]},
{"id": 0, "label": "Birch", "pos": [30, 0]}, {"id": 1, "label": "Cèdre", "pos": [60, 0]}],
"edges": [{"source": 2, "target": 0}, {"source": 0, "target": 2}, {"source": 0, "target": 1},
{"source": 1, "target": 1}]}""",
    "d3.json": """{"nodes": [{"name": "Ash", "x": 0, "y": 40}, {"name": "Birch", "x": 30, "y": 0},
{"name": "Cèdre", "x": 60, "y": 0}], "links": [{"source": 0, "target": 1},
{"source": 1, "target": 0}, {"source": 1, "target": 2}, {"source": 2, "target": 2}]}""",
}

WITHOUT_POSITIONS = {
    "edges.csv": "Source,Target,Type\nAsh,Birch,x\nBirch,Ash,x\nBirch,Cèdre,x\nCèdre,Cèdre,x\n",
    "no-header.csv": "Ash,Birch\nBirch,Ash\nBirch,Cèdre\nCèdre,Cèdre\n",
    "spaces.txt": "# a path\nAsh Birch 1.5\nBirch  Ash 1\nBirch Cèdre 2\nCèdre Cèdre 1\n",
    "networkx.edgelist": "Ash Birch {'w': 1, 'v': 2}\nBirch Ash {}\nBirch Cèdre {}\nCèdre Cèdre {}",
    "matrix.csv": ";Ash;Birch;Cèdre\nAsh;0;1;0\nBirch;1;0;0,5\nCèdre;0;;1\n",
    "no-corner.csv": "Ash,Birch,Cèdre\nCèdre,0,0,1\nAsh,0,1,0\nBirch,1,0,1\n",
}

TABLES = {
    "homes.csv": "id,label,x,y,beds,features,closed\n"
    "007,Вулиця Миру 1,0.5,0,,,\n"
    'NA,Вулиця Миру 2,30.25,0,4,"step-free, garden",\n'
    "12,Вулиця Миру 3,60,-1.5,,,yes\n",
    "links.csv": "from,to\n007,NA\nNA,12\n",
    "residents.csv": 'id,name,home,approves\nh1,Шевченко,007,"0-1, 3"\n',
    "refugees.csv": "id,name,size,needs,pinned\nr1,Ковальчук Ірина,3,step-free,NA\nr2,Їжак,1,,\n",
}
