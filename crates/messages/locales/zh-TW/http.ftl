bad_parameter = { $error }
send_token = 請傳送 Authorization: Bearer TOKEN，權杖可用 `badgewire token create` 建立
certificate_unusable = 無法使用 { $path } 中的憑證：{ $error }
    .hint = 請在 [http] 指定憑證和它的金鑰，兩者都必須是目前的使用者可讀取的 PEM 檔
private_key_unusable = 無法使用 { $path } 中的金鑰：{ $error }
    .hint = 請在 [http] 指定憑證和它的金鑰，兩者都必須是目前的使用者可讀取的 PEM 檔
limit_out_of_range = 參數 limit 超出範圍：請使用 1 到 { $most }
too_many_slow_uploads = 目前有太多速度緩慢的上傳，所以沒有執行任何動作
    .hint = 請過一分鐘再試
body_too_large = 傳送的內容超過 { $mebibytes } MiB
body_too_slow = 內容傳送中斷，或速度太慢
    .hint = 每秒至少要傳送 { $least } 位元組
body_unreadable = 無法讀取傳送的內容：{ $error }
body_not_an_object = 傳送的內容必須是 JSON 物件
body_invalid = 傳送的內容不符合預期：{ $error }
token_role_too_low = 這項操作需要{ $role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $role }
    }角色，但權杖「{ $token }」的角色是{ $own_role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $own_role }
    }
token_missing = 沒有提供權杖
token_unknown = 查無這個權杖
change_http_listen = 請停止正在使用這個位址的程式，或用 [http] 中的 listen 設定其他位址
cannot_listen = 無法在 { $listen } 接受連線：{ $error }
    .hint = 請用 --listen 指定其他位址
request_failed = 主控程式處理要求時發生內部錯誤；請回報這個問題
no_such_route = 沒有這個 API 路徑
    .hint = /api/openapi.json 列有所有路徑
method_not_allowed = 這個 API 路徑不接受該方法
bad_last_event_id = Last-Event-ID 必須是某筆事件的 id 或 seq
stream_has_no_limit = 串流不能設定 limit，也不能從最新的事件開始排列
too_many_streams = 已開啟 { $most } 個串流，不能再增加
    .hint = 請關閉其中一個，或改用輪詢取得事件
gateway_stopping = 結果不明：主控程式正在停止

not_done = 未執行
group_exists = 門組「{ $name }」已存在
schedule_exists = 時段「{ $name }」已存在
person_is_blocked = 已停用「{ $name }」。
person_block_pending = 已將「{ $name }」設為停用，但在這些地方尚未生效：{ $doors }。
person_is_unblocked = 「{ $name }」已解除停用。
person_unblock_pending = 「{ $name }」已解除停用，但在這些地方尚未生效：{ $doors }。
card_is_blocked = 已停用「{ $holder }」的卡片 { $card }。
card_block_pending = 已將「{ $holder }」的卡片 { $card } 設為停用，但在這些地方尚未生效：{ $doors }。
card_is_unblocked = 卡片 { $card } 已解除停用。
card_unblock_pending = 卡片 { $card } 已解除停用，但在這些地方尚未生效：{ $doors }。
no_such_page = 沒有這個頁面
not_a_whole_number = 「{ $text }」不是整數
edited_meanwhile = 在您編輯的同時，有人修改了這筆資料
    .hint = 請重新整理頁面查看對方的變更，或再儲存一次加以覆蓋
file_missing = 請選擇檔案
upload_unreadable = 無法讀取上傳的檔案：{ $error }
signed_out = 您已登出，所以沒有執行任何動作
    .hint = 請在另一個分頁重新登入，您在這裡輸入的內容會保留
role_too_low = 這項操作需要{ $role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $role }
    }角色，但您的角色是{ $own_role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $own_role }
    }
    .hint = 請洽管理員
wrong_demo_link = 這不是目前執行中的示範模式的連結
    .hint = 請開啟示範模式啟動時顯示的連結
several_people_fit = 符合的人員不只一位
    .hint = 請試試：{ $people }
too_many_sign_ins = 嘗試次數太多，請等一分鐘再試。
passwords_differ = 兩次輸入的密碼不同，請輸入相同的密碼。
try_part_of_name = 請試著輸入部分姓名或卡號
holiday_exists = 這一天已經是假日
    .hint = 請先移除原有的假日
window_has_no_day = 請至少勾選一天，或移除這個區間
window_needs_time = 請輸入時間，例如 08:30
unknown_site_mode = 模式必須是 release 或 lockdown
ticket_day_is_past = 這一天已經過去，票券將無法使用。
tickets_need_group = 請勾選可以通行車道的門組，否則票券無法使用。
pin_set_and_removed = 輸入新的開門密碼和移除開門密碼，只能擇一。
reader_offline = 「{ $door }」的讀卡機已離線
    .hint = 請選擇其他讀卡機
card_not_held = 沒有人持有卡片 { $card }，但「{ $person }」符合這個號碼
    .hint = 請照這裡的寫法輸入要停用的卡號；此人持有：{ $cards }
unknown_action = 表單沒有指明要執行的動作

organiser_only = 只有主辦人可以執行這項操作
    .hint = 請使用終點的電腦，或開啟工作人員連結；連結在那台電腦的賽事設定頁（Event、Settings）
run_has_runner = 這筆成績已記在「{ $name }」名下
    .hint = 要改給其他人，請到成績頁（Runs）開啟這筆成績
runner_entered_already = 已有姓名、社團和卡號都相同的選手報名
    .hint = 再儲存一次即可新增第二位
starter_missing = 請輸入姓名或卡號
unknown_runner_state = 選手只能標示為 entered、started、not_started 或 back
runner_marked_meanwhile = 在這段時間，「{ $runner }」已被標示為「{ $state }」
    .hint = 請重新查看名單
doubts_changed = 可能漏讀的原因已經改變
    .hint = 請重新看一遍
not_a_unit_code = 「{ $text }」不是打卡器代碼，代碼應為 1 到 249
unit_code_missing = 請輸入打卡器代碼
not_seconds = 「{ $text }」不是秒數
points_without_score = 只有積分賽才有分數、時間限制或罰分。請選擇積分賽（Score），或清除這些數值。
course_exists = 已有同名的賽程
    .hint = 請換一個名稱
