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
  "@theia/plugin-ext@1.75.0": [
    ["common/plugin-api-rpc.ts", "TestingMain", /test lifecycle|test run configurations|Test runs/],
  ],
  "@tldraw/editor@5.1.1": [["lib/editor/Editor.ts", "Editor", /^\/\* -{5}|^\/\/ [A-Z][\w ]{2,24}$/]],
  "@dxos/echo-db@2.33.8": [["echo.ts", "ECHO", /^\/\/ (Devtools|Parties)\.?$/]],
  "matrix-js-sdk@37.5.0": [
    ["crypto/store/base.ts", "CryptoStore", /^\/\/ (Olm|Inbound Group|Device Data|Session key)/],
    ["common-crypto/CryptoBackend.ts", "CryptoBackend"],
  ],
  "stream-chat@9.53.0": [["channel_batch_updater.ts", "ChannelBatchUpdater", /^\/\/ \w+ operations$/]],
};

/** These come from other packages, and were chosen after the tuning. They are only reported. */
export const heldOut = {
  "@automerge/automerge-repo@2.5.6": [["storage/StorageSubsystem.ts", "StorageSubsystem", /^\/\/ [A-Z /]+ STORAGE$/]],
  "@aztec/simulator@5.2.0": [
    [
      "public/hinting_db_sources.ts",
      "HintingMerkleWriteOperations",
      /^\/\/ (Getters|State modification|For logging|Non-hinted)/,
    ],
  ],
  "@aztec/pxe@4.1.2": [
    ["storage/contract_store/contract_store.ts", "ContractStore", /^\/\/ (Setters|Public getters)$/],
  ],
  "@lodestar/state-transition@1.48.0": [["stateView/interface.ts", "IBeaconStateView", /^\/\/ ([A-Z][\w ]+|phase0)$/]],
  "@luma.gl/core@9.4.2": [
    [
      "adapter/device.ts",
      "Device",
      /^\/\/ (Texture helpers|Device loss|Canvas context|Resource creation|[A-Z. ]+ METHODS)/,
    ],
  ],
  "@math.gl/core@4.1.1": [
    ["classes/matrix4.ts", "Matrix4", /^\/\/ (Constructors|Accessors|Modifiers|Operations|Transforms|three\.js)/],
  ],
  "@metaplex-foundation/js@0.20.1": [
    ["plugins/nftModule/NftClient.ts", "NftClient", /^\/\/ [A-Z]/],
    ["plugins/tokenModule/TokenClient.ts", "TokenClient", /^\/\/ [A-Z]/],
  ],
  "@slickgrid-universal/common@10.6.0": [
    ["extensions/slickHybridSelectionModel.ts", "SlickHybridSelectionModel", /Region:/],
  ],
  "@webex/plugin-meetings@3.12.0": [["annotation/annotation.types.ts", "IAnnotationChannel", /below is for/]],
  "ably@2.28.0": [["common/lib/transport/connectionmanager.ts", "ConnectionManager", stars]],
  "expo-sqlite@59.0.3": [["NativeDatabase.ts", "NativeDatabase", region]],
  "meilisearch@0.62.0": [
    ["indexes.ts", "Index", /^\/\/\/ \w/],
    ["meilisearch.ts", "Meilisearch", /^\/\/\/ \w/],
  ],
  "pubnub@11.0.2": [["transport/subscription-worker/components/request.ts", "BasePubNubRequest", /^\/\/ region/]],
  "slickgrid@5.20.2": [["slick.grid.ts", "SlickGrid", /^\/{20}/]],
};
