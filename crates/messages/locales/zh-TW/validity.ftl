table_timed_minutes = 控制器只能儲存整天的有效期限，所以主控程式必須保持執行，才能在生效的那一分鐘寫入卡片，並在到期的那一分鐘移除
status_end_pending = 到期尚未生效
label_start_time = 開始時間
label_end_time = 結束時間
time_needs_day = 請一併選擇日期，或將時間留空
table_timed_holders = 這張卡片會輪流給不同的人使用，所以主控程式必須保持執行，才能在每個人生效時寫入卡片
