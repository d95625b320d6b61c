"""The published binarizers and ours, by their names. Any of them can serve as a specialist."""

from ..base import Network
from ..compact import Compact, CompactDeep
from .branching_fcn import BranchingFcn
from .cae import Cae
from .garrido_sae import GarridoSae
from .grid_lstm import GridLstm
from .rednet import RedNet
from .swwae import Swwae

BINARIZERS: dict[str, type[Network]] = {
    network.name: network for network in (CompactDeep, Compact, Cae, Swwae, RedNet, GarridoSae, GridLstm, BranchingFcn)
}
