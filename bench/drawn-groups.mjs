// Real types whose authors grouped their methods. Visibility groups, such as "Public API", and near copies are left out.
// An entry is [file, name, a pattern for the comments that head its groups]. With no pattern, its bases are the groups.
const region = /#region/;
const stars = /^\/\*{10}/;

/** The grouping was tuned on these. */
export const tuning = {
  "@antv/x6@3.1.8": [
    ["graph/graph.ts", "Graph", region],
    ["model/cell.ts", "Cell", region],
    ["model/edge.ts", "Edge", region],
    ["model/node.ts", "Node", region],
  ],
  "@atproto/pds@0.4.217": [
    [
      "account-manager/account-manager.ts",
      "AccountManager",
      /^\/\/ (Account|Auth|Login|Passwords|Invites|Email Tokens)$/,
    ],
    ["account-manager/oauth-store.ts", "OAuthStore", /^\/\/ \w+Store$/],
  ],
  "@aztec/p2p@4.1.2": [
    ["mem_pools/tx_pool_v2/interfaces.ts", "TxPoolV2", /^\/\/ === /],
    ["mem_pools/tx_pool_v2/tx_pool_indices.ts", "TxPoolIndices", /^\/\/ [A-Z /]+$/],
  ],
  "@aztec/stdlib@4.1.2": [["interfaces/prover-broker.ts", "ProvingJobBroker"]],
  "@tanstack/table-core@8.21.3": [
    ["types.ts", "Table"],
    ["types.ts", "Row"],
    ["types.ts", "Column"],
  ],
  "@ethereumjs/common@10.1.3": [["interfaces.ts", "StateManagerInterface", /Functionality|methods|Client RPC|Utility/]],
  "@xterm/xterm@6.0.0": [
    ["common/buffer/AttributeData.ts", "AttributeData", /^\/\/ (flags|color modes|colors|extended attrs)$/],
  ],
  "lexical@0.53.0": [["LexicalNode.ts", "LexicalNode", /^\/\/ (Getters and Traversers|View|Setters and mutators)$/]],
  "fabric@7.4.0": [["shapes/Object/ObjectGeometry.ts", "ObjectGeometry", region]],
  "cojson@0.20.19": [["crypto/crypto.ts", "SessionMapImpl", /^\/\/ === /]],
};

/** These come from other packages, and are only reported. */
export const heldOut = {
  "@atproto/bsky@0.0.221": [
    ["views/index.ts", "Views", /^\/\/ (Actor|Graph|Labels|Feed|Bookmarks|Threads|Threads V2|Embeds)$/],
  ],
  "@gltf-transform/core@4.5.1": [
    ["properties/accessor.ts", "Accessor", stars],
    ["properties/camera.ts", "Camera", stars],
    ["properties/material.ts", "Material", stars],
    ["properties/node.ts", "Node", stars],
    ["properties/primitive.ts", "Primitive", stars],
    ["properties/texture-info.ts", "TextureInfo", stars],
  ],
  "@lodestar/beacon-node@1.44.0": [["network/interface.ts", "INetwork", /^\/\/ (ReqResp|Gossip|Debug)$/]],
  "@theia/debug@1.75.0": [["browser/breakpoint/breakpoint-manager.ts", "BreakpointManager", /^\/\/ ─/]],
  "@theia/filesystem@1.75.0": [
    ["browser/file-service.ts", "FileService", region],
    ["node/disk-file-system-provider.ts", "DiskFileSystemProvider", region],
  ],
  "@theia/plugin-ext@1.75.0": [["common/plugin-api-rpc.ts", "TestingMain", /^\/\/ -+ /]],
  "@tldraw/editor@5.1.1": [["lib/editor/Editor.ts", "Editor", /^\/\* -{5}|^\/\/ [A-Z][\w ]{2,24}$/]],
  "@dxos/echo-db@2.33.8": [["echo.ts", "ECHO", /^\/\/ (Devtools|Parties)\.?$/]],
  "matrix-js-sdk@37.5.0": [
    ["crypto/store/base.ts", "CryptoStore", /^\/\/ (Olm|Inbound Group|Device Data|Session key)/],
    ["common-crypto/CryptoBackend.ts", "CryptoBackend"],
  ],
  "stream-chat@9.53.0": [["channel_batch_updater.ts", "ChannelBatchUpdater", /^\/\/ \w+ operations$/]],
};
